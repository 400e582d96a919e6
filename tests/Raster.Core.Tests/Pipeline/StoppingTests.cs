using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>How a pass ends early. These count work, or wait for events, so that none depends on a time.</summary>
public class StoppingTests
{
    private const int Side = 128;

    private static readonly Shader White = Shader.Create(v => v.Position, () => 1);

    [Fact]
    public void AnInterruptedEndWaitsForEveryWorker()
    {
        using ManualResetEventSlim helperIsIn = new(), release = new();
        using var renderer = new Renderer(threads: 2);
        bool helperLeft = false, leftBeforeEnd = false;
        Exception? thrown = null;
        var shader = Shader.Create(v => v.Position, () => CallSlow(HoldHelper, 0));
        var caller = new Thread(() =>
        {
            renderer.Begin(new RenderTarget(Side, Side));
            renderer.Draw(Screen, shader);
            thrown = Record.Exception(() => renderer.End());
            leftBeforeEnd = Volatile.Read(ref helperLeft);
        });

        // The caller runs out of tiles and waits for the helper, which is held inside the shader.
        caller.Start();
        helperIsIn.Wait();
        while (!caller.ThreadState.HasFlag(ThreadState.WaitSleepJoin))
        {
            Thread.Yield();
        }

        caller.Interrupt();
        caller.Join(TimeSpan.FromMilliseconds(200));
        release.Set();
        caller.Join();

        Assert.IsType<ThreadInterruptedException>(thrown);
        Assert.True(leftBeforeEnd);
        AssertDrawsAgain(renderer);

        Vector4 HoldHelper(Vector4 first, Vector4 second)
        {
            if (Thread.CurrentThread.Name == "Raster")
            {
                helperIsIn.Set();
                release.Wait();
                Volatile.Write(ref helperLeft, true);
            }

            while (!helperIsIn.IsSet)
            {
                Thread.Yield();
            }

            return first;
        }
    }

    [Fact]
    public void AnInterruptionLeftOnAWorkerDoesNotEndTheProcess()
    {
        using var renderer = new Renderer(threads: 2);
        bool interrupted = false;
        var shader = Shader.Create(v => v.Position, () => CallSlow(InterruptHelper, 0));
        renderer.Begin(new RenderTarget(Side, Side));
        renderer.Draw(Screen, shader);
        renderer.End();

        // The worker meets the interruption when it goes to sleep. The second pass ends only if it is there to run the shader.
        Thread.Sleep(20);
        interrupted = false;
        renderer.Begin(new RenderTarget(Side, Side));
        renderer.Draw(Screen, shader);
        renderer.End();
        Assert.True(interrupted);

        Vector4 InterruptHelper(Vector4 first, Vector4 second)
        {
            if (Thread.CurrentThread.Name == "Raster")
            {
                Thread.CurrentThread.Interrupt();
                Volatile.Write(ref interrupted, true);
            }

            while (!Volatile.Read(ref interrupted))
            {
                Thread.Yield();
            }

            return first;
        }
    }

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void CancellingEndsALoopInEitherStageWithinOneIteration(TestedBackend backend)
    {
        foreach (bool inVertexStage in new[] { false, true })
        {
            using var source = new CancellationTokenSource();
            int lastIteration = 0;
            Float4 Endless()
            {
                var sum = Var<Float4>(0);
                For(0, int.MaxValue, i => sum.Value += CallSlow(CancelAtTheTenth, (Float)i));
                return sum.Value;
            }

            Vector4 CancelAtTheTenth(Vector4 iteration, Vector4 unused)
            {
                lastIteration = Math.Max(lastIteration, (int)iteration.X);
                if (iteration.X == 10)
                {
                    source.Cancel();
                }

                return default;
            }

            using var renderer = new Renderer(backend, threads: 1) { Cancellation = source.Token };
            renderer.Begin(new RenderTarget(Side, Side));
            renderer.Draw(Screen, Shader.Create(
                v => inVertexStage ? v.Position + Endless() : v.Position,
                () => inVertexStage ? 1 : Endless()));

            Assert.Equal(source.Token, Assert.Throws<OperationCanceledException>(() => renderer.End()).CancellationToken);
            Assert.Equal(10, lastIteration);
            renderer.Cancellation = default;
            AssertDrawsAgain(renderer);
        }
    }

    /// <summary>One tile of this would run for hours, so the test ends only if the loop itself is cut short.</summary>
    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void CancellingEndsALoopThatCallsNothing(TestedBackend backend)
    {
        using var source = new CancellationTokenSource();
        var shader = Shader.Create(v => v.Position, () =>
        {
            var sum = Var(CallSlow((first, _) => CancelSoon(first), Fragment.Position).X);
            Loop(() => sum.Value = Sin(sum.Value) + 1);
            return sum.Value;
        });
        using var renderer = new Renderer(backend, threads: 2) { Cancellation = source.Token };
        renderer.Begin(new RenderTarget(Side, Side));
        renderer.Draw(Screen, shader, new RenderState { Blend = BlendState.Additive }, instances: 3000);
        Assert.Throws<OperationCanceledException>(() => renderer.End());

        Vector4 CancelSoon(Vector4 value)
        {
            source.CancelAfter(1);
            return value;
        }
    }

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void CancellingStopsCallsOfSlowFunctionsWithinATile(TestedBackend backend)
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        using var renderer = new Renderer(backend, threads: 1) { Cancellation = source.Token };
        renderer.Begin(new RenderTarget(Side, Side));
        renderer.Draw(Screen, Shader.Create(v => v.Position, () => CallSlow(CountAndCancel, Fragment.Position)));

        Assert.Throws<OperationCanceledException>(() => renderer.End());
        Assert.InRange(calls, 1, 256);

        Vector4 CountAndCancel(Vector4 first, Vector4 second)
        {
            calls++;
            source.Cancel();
            return first;
        }
    }

    private static void AssertDrawsAgain(Renderer renderer)
    {
        var target = new RenderTarget(Side, Side);
        renderer.Begin(target);
        renderer.Draw(Screen, White);
        renderer.End();
        Assert.All(Words(target.Color), word => Assert.Equal(-1, word));
    }
}
