// What Java can call, through Bundle.java. Each function takes the host first.
export { host } from './java-host';
