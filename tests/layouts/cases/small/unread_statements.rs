unsafe extern "C" {
    pub safe  fn abs(x: i32) -> i32;
}
fn f(r: f32) {
let a=2. ..r;
let open='(';
}
//== contains
pub safe  fn
//== contains
2. ..
//== contains
let open = '(';
//== unread
2
