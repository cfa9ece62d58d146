interface RatingProps {
  /** What each reviewer gave, from 1 to 5. */
  scores: number[];
  size?: 'small' | 'medium' | 'large';
  tone?: 'info' | 'success' | 'danger';
}

const FONT_SIZES = { small: 11, medium: 14, large: 18 };

/** The mean of some scores. It has a fault, which **Find failures** finds. */
export function Rating({ scores, size = 'medium', tone = 'info' }: RatingProps) {
  const mean = scores.reduce((sum, score) => sum + score, 0) / scores.length;
  return (
    <span className="pill" data-tone={tone} style={{ fontFamily: 'system-ui', fontSize: FONT_SIZES[size] }}>
      {mean.toFixed(1)} of 5
    </span>
  );
}
