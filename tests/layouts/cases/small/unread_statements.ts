interface Box<out  T> {
  get(a:number,b:number): T;
}
describe("a", () => {
  const m = load<typeof import("a")>(  );
  report(a,1);
});
//== contains
interface Box<out  T> {
//== contains
load<typeof import("a")>(  );
//== contains
report( a, 1 );
//== unread
1, 5
