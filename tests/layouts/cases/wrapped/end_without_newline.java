public class Buoy {
}