import * as React from 'react';
import {
  Controller,
  FormProvider,
  type Control,
  type ControllerProps,
  type FieldPath,
  type FieldValues,
  type UseControllerProps,
  type UseFormReturn,
  type SubmitHandler,
  type FieldError,
  type UseFormRegisterReturn,
} from 'react-hook-form';

export const Form = FormProvider;
export const FormField = <V extends FieldValues = FieldValues, N extends FieldPath<V> = FieldPath<V>>(
  props: ControllerProps<V, N>,
) => <Controller {...props} />;
export function TextInput<V extends FieldValues>({ label }: UseControllerProps<V> & { label: string }) {
  return <label>{label}</label>;
}
interface Signup {
  email: string;
  age: number;
  address: { city: string; zip: string };
  tags: string[];
}
export function SignupFields(props: { control: Control<Signup>; focus?: FieldPath<Signup> }) {
  return <div />;
}
export function SignupForm(props: { form: UseFormReturn<Signup>; onSubmit: SubmitHandler<Signup> }) {
  return <form />;
}
export function Plain(props: { error?: FieldError; registration: Partial<UseFormRegisterReturn> }) {
  return <input />;
}
