using Raster.Cli;

return RasterCommand.Run(args, new Terminal());
