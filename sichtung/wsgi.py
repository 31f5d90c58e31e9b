import gc
import os
from importlib import import_module

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sichtung.settings")

application = get_wsgi_application()

# Otherwise every full garbage collection walks all imported modules, and delays a page by 0.1 s.
import_module("sichtung.urls")
gc.freeze()
