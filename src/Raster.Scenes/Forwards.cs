using System.Runtime.CompilerServices;
using Raster.Scenes;

// These live in Raster.Rendering. Programs compiled against release 0.1 look for them here.
[assembly: TypeForwardedTo(typeof(BuiltInMeshes))]
[assembly: TypeForwardedTo(typeof(Camera))]
[assembly: TypeForwardedTo(typeof(CubeMaps))]
[assembly: TypeForwardedTo(typeof(DrawReason))]
[assembly: TypeForwardedTo(typeof(EnvironmentLight))]
[assembly: TypeForwardedTo(typeof(Fog))]
[assembly: TypeForwardedTo(typeof(ImageBuffer))]
[assembly: TypeForwardedTo(typeof(ImageSettings))]
[assembly: TypeForwardedTo(typeof(Light))]
[assembly: TypeForwardedTo(typeof(LightImportance))]
[assembly: TypeForwardedTo(typeof(MeshTools))]
[assembly: TypeForwardedTo(typeof(NormalMaps))]
[assembly: TypeForwardedTo(typeof(ProceduralTexture))]
[assembly: TypeForwardedTo(typeof(RenderPath))]
[assembly: TypeForwardedTo(typeof(Scene))]
[assembly: TypeForwardedTo(typeof(SceneCapture))]
[assembly: TypeForwardedTo(typeof(SceneNode))]
[assembly: TypeForwardedTo(typeof(SceneObject))]
[assembly: TypeForwardedTo(typeof(SceneRenderer))]
[assembly: TypeForwardedTo(typeof(TextureCamera))]
