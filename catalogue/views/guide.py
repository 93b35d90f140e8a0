from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalogue.forms.wear import WearForm
from catalogue.rings.wear import assess_wear


@require_safe
def guide(request: HttpRequest) -> HttpResponse:
    """Mounting and care of every ring, with the wear check."""
    form = WearForm(request.GET if request.GET.keys() & WearForm.base_fields else None)
    wear = assess_wear(**form.cleaned_data) if form.is_valid() else None
    return render(request, "catalogue/guide.html", {"form": form, "wear": wear})
