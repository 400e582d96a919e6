using System.Runtime.CompilerServices;
using Raster.Compiler;
using Raster.Draws;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>One thread's arguments and scratch memory for kernels. Every span given to it must be pinned or native.</summary>
internal sealed unsafe class KernelRunner : IDisposable
{
    private readonly NativeBlock parameters = new(Parameter.Count), scratch = new();
    private readonly StopSignal stop;
    private nint[] buffers = new nint[Slots.FirstTexture + 16];

    public KernelRunner(StopSignal stop)
    {
        this.stop = stop;
        Bind(Slots.Parameters, parameters.Words);
        Bind(Slots.KeepGoing, stop.KeepGoing);
    }

    public void Set(int parameter, int value) => parameters.Start[parameter] = value;

    public void Set(int parameter, float value) => parameters.Start[parameter] = Binary32.Bits(value);

    public void Bind(int slot, Span<int> words) => Bind(slot, (int*)Unsafe.AsPointer(ref words.GetPinnableReference()));

    public void Bind(int slot, int* words)
    {
        if (slot >= buffers.Length)
        {
            Array.Resize(ref buffers, 2 * slot);
        }

        buffers[slot] = (nint)words;
    }

    public void BindUniforms(DrawList list, UniformBlock block, UniformLayout layout)
    {
        Bind(Slots.Uniforms, list.Words.AsSpan(block.FirstWord));
        Bind(Slots.Arrays, list.Words);
        var textures = list.TexturesOf(block, layout);
        for (int i = 0; i < textures.Length; i++)
        {
            Bind(Slots.FirstTexture + i, textures[i].Texture.Storage);
        }
    }

    public void Run(Kernel kernel, int count)
    {
        scratch.Grow(kernel.ScratchBytes / sizeof(int));
        fixed (nint* table = buffers)
        {
            kernel.Run(table, (byte*)scratch.Start, count);
        }

        // A kernel that was told to stop cuts its loops short, so its results must not be used.
        stop.ThrowIfRaised();
    }

    public void Dispose()
    {
        parameters.Dispose();
        scratch.Dispose();
    }
}
