TEST_CASE("adds",  "[math]") {
  SECTION("one") {
    int b=1;
  }
}
//== contains
TEST_CASE("adds",  "[math]") {
  SECTION("one") {
    int b = 1;
  }
}
//== unread
1-2
