using Acme.Boxes;
using System; // why
using System.Linq;

sealed public partial class Sample {
    readonly static private int[] Sizes = { 10, 2 };

    enum Side {
        Port,
        Starboard
    }

    async static public void Total(int a, int b) {
        var both = new { a, b };
        int[] all = [a, b];
        Report(a switch { 0 => both, _ => null }, all);
    }
}
