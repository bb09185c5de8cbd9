using System; // why
using System.Linq;
using Acme.Boxes;

public sealed partial class Sample {
    private static readonly int[] Sizes = { 10, 2, };

    enum Side {
        Port,
        Starboard,
    }

    public static async void Total(int a, int b) {
        var both = new { a, b, };
        int[] all = [a, b,];
        Report(a switch { 0 => both, _ => null, }, all);
    }
}
