"""Fills a folder with random cases: a raster that GDAL wrote, roads, and GDAL's polygons of the cells that must close them."""

import json
import sys
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any, Iterator

import numpy as np
from osgeo import gdal, gdal_array, ogr, osr

gdal.UseExceptions()
random = np.random.default_rng(1)
UTM = (500000.0, 10.0, 0.0, 4400000.0, 0.0, -10.0)
TILES = "TILED=YES BLOCKXSIZE=48 BLOCKYSIZE=80"


@dataclass
class Case:
    options: str = ""
    kind: str = "float32"
    driver: str = "GTiff"
    transform: tuple[float, ...] = UTM
    system: str = "EPSG:32633"
    roads_in: str = ""
    bands: int = 1
    no_data: float | None = None
    scale: tuple[float, float] | None = None
    mask: str = ""  # inside, outside or alpha
    top: int = 4  # cells hold the whole numbers below this
    metadata: dict[str, str] = field(default_factory=dict)


def cases() -> Iterator[Case]:
    kinds = ["uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64"]
    for kind, method, order in product(kinds, ["NONE", "PACKBITS", "LZW", "DEFLATE"], ["LITTLE", "BIG"]):
        # Some versions of libtiff cannot read their own floating-point predictor in big-endian order.
        predictors = [1] if method in ("NONE", "PACKBITS") else [1, 2, 3] if "float" in kind and order == "LITTLE" else [1, 2]
        for predictor in predictors:
            blocks = random.choice(["", "BLOCKYSIZE=1", "BLOCKYSIZE=1000", "TILED=YES", TILES])
            extra = f"BIGTIFF={random.choice(['YES', 'NO'])} INTERLEAVE={random.choice(['PIXEL', 'BAND'])}"
            yield Case(f"COMPRESS={method} PREDICTOR={predictor} ENDIANNESS={order} {blocks} {extra}", kind, bands=int(random.integers(1, 3)))
    yield from (Case("NBITS=1", "uint8", top=2), Case(f"NBITS=2 {TILES}", "uint8"), Case("NBITS=12 ENDIANNESS=BIG", "uint16"))
    yield from (Case(no_data=x) for x in (float("nan"), 3, 0.1, 3.4028234663852886e38, -9999))
    yield from (Case(f"SPARSE_OK=YES {TILES}", no_data=x) for x in (None, 2))
    yield from (Case(kind="int16", scale=x, no_data=1) for x in ((0.5, -1), (-2, 3)))
    yield from (Case("COMPRESS=LZW", "uint8", mask=x) for x in ("inside", "outside", "alpha"))
    yield Case("BLOCKSIZE=128 COMPRESS=DEFLATE PREDICTOR=YES", driver="COG", mask="inside")
    yield Case(metadata={"AREA_OR_POINT": "Point"})
    turned = (500000.0, 8.0, 3.0, 4400000.0, 2.0, -9.0)
    yield from (Case(transform=turned), Case(transform=turned, metadata={"AREA_OR_POINT": "Point"}))
    yield Case(transform=(500000.0, 10.0, 0.0, 4400000.0, 0.0, 10.0))
    yield Case("PROFILE=BASELINE", "int16", transform=turned, no_data=3, scale=(2, -2), roads_in="EPSG:32633")
    yield Case("PROFILE=BASELINE TFW=YES", transform=turned, system="", roads_in="EPSG:32633")
    degrees = (15.0, 1 / 1024, 0.0, 40.0, 0.0, -1 / 1024)
    yield Case(transform=degrees, system="EPSG:4326")
    yield from (Case(transform=degrees, system="EPSG:4326", roads_in=x) for x in ("EPSG:32633", "EPSG:3857"))
    yield Case(transform=(12.0, 0.04, 0.0, 60.0, 0.0, -0.04), system="EPSG:4326", roads_in="EPSG:32633")
    yield from (Case(roads_in=x) for x in ("EPSG:4326", "EPSG:32634"))
    yield Case("GEOTIFF_KEYS_FLAVOR=ESRI_PE", system="EPSG:3857", roads_in="EPSG:4326")
    yield Case(transform=degrees, system="+proj=longlat +ellps=intl +towgs84=-87,-98,-121", roads_in="EPSG:32633")
    yield Case(transform=(400000.0, 10.0, 0.0, 300000.0, 0.0, -10.0), system="EPSG:27700", roads_in="EPSG:4326")
    near = (2000.0, 10.0, 0.0, 3000.0, 0.0, -10.0)
    for definition, version in product([
        "utm +zone=33 +south +ellps=intl +towgs84=-87,-98,-121", "tmerc +lon_0=9 +lat_0=4 +x_0=1000 +k=0.9 +datum=WGS84 +units=us-ft",
        "lcc +lat_1=40 +lat_2=44 +lat_0=39 +lon_0=-98 +x_0=5 +y_0=6 +datum=NAD83", "merc +lat_ts=30 +lon_0=3 +datum=WGS84",
        "lcc +lat_1=40 +lat_0=40 +k_0=0.99 +lon_0=-8 +ellps=clrk80ign +pm=paris +towgs84=-168,-60,320", "merc +k=0.9 +lon_0=3 +datum=WGS84",
        "aea +lat_1=40 +lat_2=44 +lat_0=39 +lon_0=-8 +datum=WGS84", "laea +lat_0=39 +lon_0=-8 +datum=WGS84",
        "sterea +lat_0=39 +lon_0=-8 +k=0.99 +datum=WGS84", "omerc +lat_0=39 +lonc=-8 +alpha=30 +gamma=20 +k=0.99 +x_0=5 +datum=WGS84",
        "omerc +no_uoff +lat_0=39 +lonc=-8 +alpha=30 +gamma=20 +k=0.99 +datum=WGS84",
    ], ["1.0", "1.1"]):
        transform = UTM if "utm" in definition else near
        yield Case(f"GEOTIFF_VERSION={version}", transform=transform, system="+proj=" + definition, roads_in="EPSG:4326")


def reference(name: str) -> Any:
    system = osr.SpatialReference()
    system.SetFromUserInput(name)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def blobs(width: int, height: int, top: int) -> Any:
    size = int(random.choice([1, 3, 9, 30]))
    coarse = random.integers(0, top, (height // size + 1, width // size + 1))
    return np.kron(coarse, np.ones((size, size), int))[:height, :width]


def write_raster(case: Case, path: str, width: int, height: int) -> None:
    count = case.bands + (case.mask == "alpha")
    source = gdal.GetDriverByName("MEM").Create("", width, height, count, gdal_array.NumericTypeCodeToGDALTypeCode(np.dtype(case.kind)))
    source.SetGeoTransform(case.transform)
    source.SetMetadata(case.metadata)
    if case.system:
        source.SetSpatialRef(reference(case.system))
    for band in (source.GetRasterBand(i + 1) for i in range(count)):
        cells = (blobs(width, height, case.top) - ("u" not in case.kind)).astype(case.kind)
        if "SPARSE" in case.options:
            cells[:80, :96] = case.no_data or 0
        if case.no_data is not None:
            cells[blobs(width, height, 4) == 0] = case.no_data
            band.SetNoDataValue(case.no_data)
        if case.scale:
            band.SetScale(case.scale[0])
            band.SetOffset(case.scale[1])
        band.WriteArray(cells)
    if case.mask == "alpha":
        source.GetRasterBand(count).SetColorInterpretation(gdal.GCI_AlphaBand)
    elif case.mask:
        source.CreateMaskBand(gdal.GMF_PER_DATASET)
        source.GetRasterBand(1).GetMaskBand().WriteArray(blobs(width, height, 2) * 255)
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "NO" if case.mask == "outside" else "YES")
    gdal.GetDriverByName(case.driver).CreateCopy(path, source, options=case.options.split() + ["ALPHA=YES"] * (case.mask == "alpha"))


def polygonize(case: Case, path: str, operator: str) -> tuple[float, list[Any]]:
    """Return a limit that parts the cells, and the polygons of those that meet it."""
    raster = gdal.Open(path)
    band = raster.GetRasterBand(case.bands)
    values = band.ReadAsArray().astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
    valid = band.GetMaskBand().ReadAsArray() > 0
    limit = float(np.unique(values[valid])[-2 if operator == ">" else 1])
    holds = {">": values > limit, ">=": values >= limit, "<": values < limit, "=": values == limit, "!=": values != limit}[operator]
    wet = gdal_array.OpenArray((holds & valid).astype("uint8"))
    wet.SetGeoTransform(raster.GetGeoTransform())
    store = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = store.CreateLayer("wet")
    gdal.Polygonize(wet.GetRasterBand(1), wet.GetRasterBand(1), layer, -1)
    return limit, [feature.GetGeometryRef().Clone() for feature in layer]


def roads(case: Case, width: int, height: int, on_outlines: bool) -> Iterator[Any]:
    for number in range(80):
        steps = random.normal(0, 40 if number < 6 else 1.5, (int(random.integers(1, 4)), 2))
        cells = np.cumsum([random.random(2) * (width + 10, height + 10) - 5, *steps], axis=0)
        if on_outlines and number % 2:
            cells = np.round(cells)
        line = ogr.Geometry(ogr.wkbLineString)
        for x, y in cells:
            line.AddPoint_2D(*gdal.ApplyGeoTransform(case.transform, x, y))
        yield line


def write_features(case: Case, path: Path, geometries: list[Any]) -> None:
    if case.system and case.roads_in:
        way = osr.CoordinateTransformation(reference(case.system), reference(case.roads_in))
        for geometry in geometries:
            if geometry.GetDimension() == 2:
                geometry.Segmentize(abs(case.transform[1]))
            geometry.Transform(way)
    features = ",".join('{"type":"Feature","properties":{},"geometry":%s}' % g.ExportToJson() for g in geometries)
    crs = json.dumps({"type": "name", "properties": {"name": case.roads_in or case.system}})
    path.write_text('{"type":"FeatureCollection","crs":%s,"features":[%s]}' % (crs, features))


def main(folder: Path) -> None:
    for number, case in enumerate(cases()):
        stem, (width, height) = folder / str(number), (int(x) for x in random.integers(100, 170, 2))
        operator = str(random.choice([">", ">=", "<", "=", "!="]))
        write_raster(case, f"{stem}.tif", width, height)
        limit, polygons = polygonize(case, f"{stem}.tif", operator)
        write_features(case, Path(f"{stem}.polygons"), polygons)
        write_features(case, Path(f"{stem}.roads"), list(roads(case, width, height, case.roads_in in ("", case.system))))
        layer = f"|layer={case.bands}" if case.bands > 1 else ""
        print(json.dumps({"Stem": str(stem), "Settings": f"|where=value{operator}{limit}{layer}", "About": repr(case)}))


main(Path(sys.argv[1]))
