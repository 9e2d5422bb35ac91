"""Ways to point at the text and the picture of an editor, and to read its help with a line."""

from editing import colour, edit

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


def open_editor(page, index, text=None):
    """An editor whose engine has come."""
    box = edit(page, index, text)
    colour(box, 0, 0)
    return box, box.locator("textarea")


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def middle(part):
    """Where `part` is on the screen, once the page has stopped moving."""
    part.scroll_into_view_if_needed()
    box = part.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def word(box, text):
    """A number or the like, in the coloured copy under the text area."""
    return box.locator(".copy-of-code").get_by_text(text, exact=True).last


def options(box):
    return box.get_by_role("listbox").get_by_role("option")


def marked(box):
    return box.locator(".form-line mark")


def swipe(page, start, across, down=0):
    """Draws a finger over the screen."""
    session = page.context.new_cdp_session(page)
    for step in range(5):
        point = {"x": start[0] + across * step / 4, "y": start[1] + down * step / 4}
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def on_picture(picture, x, y):
    """The position of a point, on a picture of 200 by 100."""
    box = picture.bounding_box()
    return {"x": box["width"] * (0.5 + x / 200), "y": box["height"] * (0.5 - y / 100)}
