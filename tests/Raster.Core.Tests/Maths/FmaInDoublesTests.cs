using System.Runtime.Intrinsics;
using Raster.Compiler;

namespace Raster.Core.Tests;

/// <summary>Holds the emulated fused multiply-add against the CPU's own, or the C runtime's where the CPU has none.</summary>
public class FmaInDoublesTests
{
    [Fact]
    public void AnyBitsGiveTheFusedResult()
    {
        var dice = new Dice(1);
        for (int i = 0; i < 200_000; i++)
        {
            Check(Any(), Any(), Any());
        }

        float Any() => dice.OneIn(4) ? dice.AwkwardNumber()
            : dice.OneIn(2) ? dice.Between(-2, 2)
            : BitConverter.Int32BitsToSingle((int)dice.NextInt64());
    }

    [Fact]
    public void SumsThatADoubleRoundsToAHalfwayPointAreRoundedTheRightWay()
    {
        var dice = new Dice(2);
        int roundedTwiceWrongly = 0;
        for (int i = 0; i < 100_000; i++)
        {
            // (1 + e)(1 - e) is a hair under 1. Scaled to half the addend's last place, the hair is too small for a double.
            float hair = float.ScaleB(dice.Next(1, 9), -23);
            float addend = float.ScaleB(dice.Between(-2, 2), dice.Pick(-140, -130, -126, -20, 0, 100, 127));
            int lastPlace = Math.Max(float.ILogB(addend), -126) - 23;
            float a = float.ScaleB(1 + hair, -30);
            float b = float.ScaleB(1 - hair, Math.Min(lastPlace + 29, 127)) * dice.Pick(1, -1);

            Check(a, b, addend);
            roundedTwiceWrongly += (float)((double)a * b + addend) != MathF.FusedMultiplyAdd(a, b, addend) ? 1 : 0;
        }

        Assert.True(roundedTwiceWrongly > 10_000);
    }

    private static void Check(float a, float b, float c)
    {
        // Each lane in turn, beside lanes that need no care.
        int lane = BitConverter.SingleToInt32Bits(c) >> 3 & 3;
        var one = Vector128<float>.One;
        float actual = FmaInDoubles.Apply(one.WithElement(lane, a), one.WithElement(lane, b), one.WithElement(lane, c))[lane];
        if (Binary32.StoredBits(MathF.FusedMultiplyAdd(a, b, c)) != Binary32.StoredBits(actual))
        {
            Assert.Fail($"{a:R} * {b:R} + {c:R} gave {actual:R}.");
        }
    }
}
