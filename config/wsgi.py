import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = get_wsgi_application()
# Every view is imported now, or the first customer of each process would wait for it.
get_resolver().url_patterns  # noqa: B018
# What is loaded by now stays for good, so the garbage collector need not walk it in every request.
gc.freeze()
# A result makes thousands of objects and hardly a cycle, so a search after every 700 finds nothing.
gc.set_threshold(20_000)
