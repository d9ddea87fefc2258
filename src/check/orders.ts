export { hasOrderTerm } from "../elaborate/order-terms.js";
