import './dist/manager/register.js';
