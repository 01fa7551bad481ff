"""A user's `bbox`: its check, and the words for one that looks swapped."""

Box = tuple[float, float, float, float]
"""West, south, east and north. West lies beyond east in a box that spans the antimeridian."""


def check_box(box: Box) -> Box:
    """Refuse four numbers that are no box on the globe."""
    west, south, east, north = box
    on_earth = abs(west) <= 180 and abs(east) <= 180 and -90 <= south < north <= 90
    if not on_earth or west - east in (0, 360):
        turned = -90 <= west < east <= 90 < max(abs(south), abs(north))
        hint = f"as in {box_text(swapped(box))}" if turned else "with south below north"
        raise ValueError(f"expected west, south, east and north in degrees, {hint}")
    return box


def swapped(box: Box) -> Box:
    """Exchange longitudes and latitudes."""
    west, south, east, north = box
    return south, west, north, east


def swap_hint(box: Box) -> str:
    """Suggest the box that was meant if latitude was written first, where that is possible."""
    west, _, east, _ = box
    if not -90 <= west < east <= 90:
        return "The order is west, south, east, north."
    return f"If latitude and longitude are swapped, write {box_text(swapped(box))}."


def box_text(box: Box) -> str:
    """Write a box as in a config."""
    return f"[{', '.join(f'{value:.10g}' for value in box)}]"
