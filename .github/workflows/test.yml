name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet test
      - run: dotnet run --project src/Raster.Cli -- render tests/Intrinsics/intrinsics.json -o intrinsics.pfm
      - run: dotnet run --project src/Raster.Cli -- render samples/toon.json --size 320x180 -o toon.pfm
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: "*.pfm"

  same-bits:
    needs: test
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
      - run: diff -r ubuntu-latest windows-latest && diff -r ubuntu-latest macos-latest
