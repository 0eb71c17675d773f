import json

from scripts.browser import settle


def test_outlines_are_drawn_without_any_outside_request(server, page, tmp_path):
    ring = [[-27, -15], [-25, -15], [-25, -13], [-27, -15]]
    shape = {"id": "F01", "geometry": {"type": "Polygon", "coordinates": [ring]}}
    (path := tmp_path / "map.geojson").write_text(json.dumps(shape))
    page.goto(f"{server.url}/forecast?view.forecast_view=matrix&view.matrix_part=maps")
    settle(page)
    first_map = page.get_by_role("figure").first
    assert first_map.locator(".scatterlayer .point").count() == 40
    page.get_by_text("Map outlines").click()
    page.locator("[data-testid=stMain] input[type=file]").set_input_files(path)
    page.get_by_text("Polygons were matched").wait_for()
    settle(page)
    assert first_map.locator(".scatterlayer .js-fill").count() == 1
