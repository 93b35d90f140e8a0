"""A maker's chart, drawn from known points and scanned a little crooked, and the clicks that trace it."""

import io
import math

from PIL import Image, ImageDraw

SIZE = (1200, 900)
CROOKED = math.radians(1.5)


class Chart:
    """Its axes end at `most_axial` and `most_moment`, in the units that the chart is labelled with."""

    def __init__(self, points, most_axial, most_moment):
        self.points = points
        self.most_axial = most_axial
        self.most_moment = most_moment

    def pixel(self, axial, moment):
        right, up = 1000 * axial / self.most_axial, 720 * moment / self.most_moment
        return (
            120 + right * math.cos(CROOKED) - up * math.sin(CROOKED),
            820 - right * math.sin(CROOKED) - up * math.cos(CROOKED),
        )

    def jpeg(self):
        image = Image.new("RGB", SIZE, "white")
        draw = ImageDraw.Draw(image)
        for step in range(9):
            axial, moment = self.most_axial * step / 8, self.most_moment * step / 8
            draw.line([self.pixel(axial, 0), self.pixel(axial, self.most_moment)], "grey")
            draw.line([self.pixel(0, moment), self.pixel(self.most_axial, moment)], "grey")
            draw.text(self.pixel(axial, -self.most_moment / 30), f"{axial:g}", "black", font_size=22, anchor="mm")
            draw.text(self.pixel(-self.most_axial / 60, moment), f"{moment:g}", "black", font_size=22, anchor="rm")
        draw.line([self.pixel(*point) for point in self.points], "black", 4)
        image.save(file := io.BytesIO(), "JPEG")
        return file.getvalue()


def trace(page, chart, force_unit="10⁴ N", moment_unit="10⁴ N·m"):
    """From a ring's page in the admin to the checked curve, which "Apply the curve" then stores."""
    page.get_by_role("link", name="Trace a curve").click()
    page.locator("#id_picture").set_input_files({"name": "chart.jpg", "mimeType": "image/jpeg", "buffer": chart.jpeg()})
    page.get_by_role("button", name="Upload").click()
    page.locator("#prompt", has_text="origin").wait_for()
    marks = [(0, 0), (chart.most_axial, 0), (0, 0), (0, chart.most_moment)]
    for point in marks + chart.points:
        page.locator("#canvas").scroll_into_view_if_needed()
        box = page.locator("#canvas image").bounding_box()
        x, y = chart.pixel(*point)
        # A mouse stands on whole pixels of the screen.
        page.mouse.click(round(box["x"] + x * box["width"] / SIZE[0]), round(box["y"] + y * box["height"] / SIZE[1]))
    page.locator("#id_fa2").fill(str(chart.most_axial))
    page.locator("#id_m2").fill(str(chart.most_moment))
    page.locator("#id_force_unit").select_option(force_unit)
    page.locator("#id_moment_unit").select_option(moment_unit)
    page.get_by_role("button", name="Check the curve").click()
