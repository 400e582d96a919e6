using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Draws;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// The draws of objects that are waiting to be recorded. Those with one program and light share a template, so what is left
/// to do for each needs no order, and all threads do it.
/// </summary>
internal sealed class ObjectDraws
{
    // The places of the uniforms that differ from object to object.
    private const int ToWorld = 0, ToObject = 1, TransformParams = 2, ObjectParams = 3;

    private readonly Renderer core;
    private readonly SceneContents contents;
    private readonly DrawRun run = new(
    [
        Uniform.Of(Engine.ObjectToWorld), Uniform.Of(Engine.WorldToObject),
        Uniform.Of(Engine.WorldTransformParams), Uniform.Of(Engine.ObjectParams),
    ]);

    private readonly Dictionary<Kind, int> numbers = [];
    private readonly List<Kind> templates = [];
    private readonly List<(int Object, int Template)> waiting = [];
    private readonly Action<int, int> fill;
    private int latest = -1;

    public ObjectDraws(Renderer core, SceneContents contents)
    {
        this.core = core;
        this.contents = contents;
        fill = Fill;
    }

    /// <summary>False if there is no such template yet. The caller must then set the uniforms, and add one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(int index, in Kind kind)
    {
        if (run.IsFull)
        {
            Record();
        }

        if ((latest < 0 || !kind.Equals(templates[latest])) && !numbers.TryGetValue(kind, out latest))
        {
            latest = -1;
            return false;
        }

        run.Add(latest);
        waiting.Add((index, latest));
        return true;
    }

    /// <summary>Adds a draw together with its template.</summary>
    public void AddFirst(int index, in Kind kind)
    {
        latest = core.AddTemplate(run, kind.Program.Shader);
        numbers[kind] = latest;
        templates.Add(kind);
        run.Add(latest);
        waiting.Add((index, latest));
    }

    /// <summary>For when a uniform, the viewport or the scissor changes: later draws need templates of their own.</summary>
    public void ForgetTemplates()
    {
        numbers.Clear();
        latest = -1;
    }

    public void Record()
    {
        if (waiting.Count > 0)
        {
            core.DrawAll(run, fill);
        }

        Clear();
    }

    public void Clear()
    {
        ForgetTemplates();
        run.Clear();
        templates.Clear();
        waiting.Clear();
    }

    private void Fill(int first, int end)
    {
        long primitives = 0;
        for (int i = first; i < end; i++)
        {
            core.Cancellation.ThrowIfCancellationRequested();
            ref var placed = ref contents.Objects[waiting[i].Object];
            var (program, _, state, viewIsMirrored) = templates[waiting[i].Template];
            bool mirrored = placed.World.IsMirrored();
            state ??= mirrored != viewIsMirrored ? program.MirroredState : program.State;
            primitives += run.Fill(i, CompletedMesh.For(placed.Mesh, program.Needs, core.Cancellation), state);

            // A shader has a matrix row by row.
            run.Set(i, ToWorld, Matrix4x4.Transpose(placed.World));
            if ((program.Needs & Needs.WorldToObject) != 0)
            {
                run.Set(i, ToObject, Matrix4x4.Transpose(AffineInverse.Of(placed.World)));
            }

            if ((program.Needs & Needs.ObjectParams) != 0)
            {
                run.Set(i, TransformParams, new Vector4(0, 0, 0, mirrored ? -1 : 1));
                run.Set(i, ObjectParams, new Vector4(placed.Id, placed.Object.ReceiveShadows ? 1 : 0, 0, 0));
            }
        }

        run.NotePrimitives(primitives);
    }

    /// <summary>What draws must have in common to share a template. With no state, each takes its program's.</summary>
    public readonly record struct Kind(PassProgram Program, FrameLight Light, RenderState? State, bool ViewIsMirrored)
    {
        public bool Equals(Kind other) =>
            Program == other.Program && Light == other.Light
            && ReferenceEquals(State, other.State) && ViewIsMirrored == other.ViewIsMirrored;

        public override int GetHashCode() => Program.GetHashCode() ^ Light.GetHashCode();
    }
}
