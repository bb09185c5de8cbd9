class Buoy {
    int flash(int a,int b) {
        int sum=a+b;
          ring(sum,a);
        return sum+1;
    }
}
//== lines
3-4
//== contains
int flash(int a,int b) {
//== contains
return sum+1;
