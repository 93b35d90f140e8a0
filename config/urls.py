from django.contrib import admin
from django.contrib.auth import views as auth
from django.urls import include, path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from orders.api import router as orders_router
from selection.api import api
from selection.views import errors
from selection.views.passwords import NewPasswordView, ResetView


def _page(name: str) -> dict[str, str]:
    # Not Django's usual names, which its admin takes for pages in its own look.
    return {"template_name": f"registration/{name}.html"}


api.add_router("", orders_router)

accounts = [
    path("login/", auth.LoginView.as_view(), name="login"),
    path("logout/", auth.LogoutView.as_view(), name="logout"),
    path("password/", auth.PasswordChangeView.as_view(**_page("new_password")), name="password_change"),
    path("password/done/", auth.PasswordChangeDoneView.as_view(**_page("changed")), name="password_change_done"),
    path("reset/", ResetView.as_view(), name="password_reset"),
    path("reset/sent/", auth.PasswordResetDoneView.as_view(**_page("reset_sent")), name="password_reset_done"),
    path("reset/done/", auth.PasswordResetCompleteView.as_view(**_page("changed")), name="password_reset_complete"),
    path(
        "reset/<uidb64>/<token>/",
        NewPasswordView.as_view(),
        name="password_reset_confirm",
    ),
]
urlpatterns = [
    path("", include("selection.urls")),
    path("", include("orders.urls")),
    path("api/v1/", api.urls),
    path("catalogue/", include("catalogue.urls")),
    path("accounts/", include(accounts)),
    path("admin/", admin.site.urls),
    path("favicon.ico", RedirectView.as_view(url="/static/icon.svg"), name="favicon"),
    path("language/", set_language, name="set_language"),
]
handler400, handler403, handler404, handler500 = (
    errors.bad_request,
    errors.forbidden,
    errors.not_found,
    errors.server_error,
)
