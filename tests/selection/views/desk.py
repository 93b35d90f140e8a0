from tests.selection.steps import form_of, text_of


class Desk:
    """One engineer's browser on one request."""

    def __init__(self, client, selection_request):
        self.client = client
        self.path = selection_request.get_absolute_url()
        self.page = client.get(self.path)

    @property
    def trial(self):
        return self.page.context["trial"]

    def press(self, action, **typed):
        self.page = self.client.post(
            self.path, form_of(self.page, "data-guarded") | {"action": action} | typed, follow=True
        )
        return text_of(self.page)
