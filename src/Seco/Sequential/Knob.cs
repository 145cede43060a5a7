namespace Seco.Sequential;
#pragma warning disable
internal static class Knob
{
    public static double[] K = new double[200];
    public static Action<string>? Log;
    static Knob()
    {
        for (int i = 0; i < 200; i++) K[i] = 1;
        //BEGIN
        K[0] = 12; K[1] = 2; K[2] = 1.1; K[3] = 0.2; K[4] = 1.87; K[5] = 0.12; K[6] = 0.02; K[7] = 0.6; K[8] = 3400; K[9] = 96; K[10] = 3; K[11] = 0.5; K[12] = 1000; K[14] = 2; K[15] = 104;
        K[20] = 0.2; K[21] = 0.25; K[22] = 0.25; K[23] = 0.04; K[24] = 0.67; K[25] = 1.3; K[27] = 1.5; K[30] = 0.5; K[31] = 1000; K[32] = 100; K[33] = 0.01; K[40] = 0.05; K[41]=1e-3; K[42] = 0.3; K[43] = 0.1;
        //END
    }
}
