"""Django settings. Every variable read here is described in docs/settings.md."""

import os
from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext

from sichtung import environment, home, offline
from sichtung.signin import variables as signin
from sichtung.smtp import variables as smtp_variables

django_stubs_ext.monkeypatch()

HOME = home.data_folder()
OFFLINE = os.environ.get("SICHTUNG_OFFLINE", "").lower() in ("1", "true", "yes")
OAI_URL = os.environ.get("SICHTUNG_OAI_URL", "")
SRU_URL = os.environ.get("SICHTUNG_SRU_URL", "")
MAIL_TO = os.environ.get("SICHTUNG_MAIL_TO", "")
PUBLIC_URL = environment.public_url(os.environ.get("SICHTUNG_URL", ""))
LOCAL_URL = "http://127.0.0.1:8000"  # For links in mails without that. `serve` sets its port.
PROXY = os.environ.get("SICHTUNG_PROXY") or "127.0.0.1"
DATABASE_URL = os.environ.get("DATABASE_URL", "")
EMAIL_URL = os.environ.get("EMAIL_URL", "")
BROKER_URL = os.environ.get("CELERY_BROKER_URL", "")
CELERY_BROKER_URL = BROKER_URL or "memory://localhost/"
BACKUP_FOLDER = environment.path(os.environ.get("SICHTUNG_BACKUP_FOLDER", ""))
BACKUPS_KEPT = environment.count("SICHTUNG_BACKUPS_KEPT", 7)
DEMO = False

if OFFLINE:
    offline.enforce()

SECRET_KEY = os.environ.get("SICHTUNG_SECRET_KEY") or home.secret_key(HOME)
DATABASES = {"default": environment.database(DATABASE_URL, HOME, OFFLINE)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "sichtung",
    "sichtung.signin",
    "acquisition",
    # Before the checks: after routing, a look-up adds the ISBNs that a check then asks for.
    "acquisition.lookups",
    "acquisition.checks",
    "acquisition.concordances",
    "acquisition.dispatch",
    "acquisition.funds",
    "acquisition.filters",
    "acquisition.register",
    "acquisition.publications",
    "acquisition.ranking",
    "acquisition.reports",
    "acquisition.review",
    "acquisition.routing",
    "acquisition.starter",
    "acquisition.upgrade",
    "holdings",
    "harvest",
    "jobs",
    "sichtung.apps.SiteAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "axes",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "sichtung.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "sichtung.middleware.OddParameters",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "sichtung.signin.sessions.confirm_outside_accounts",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "sichtung.urls"
WSGI_APPLICATION = "sichtung.wsgi.application"

# The wheel carries these folders inside the package; a checkout has them beside it.
_PACKAGE = Path(__file__).parent
ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "sichtung.context.site",
            ],
        },
    }
]
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True  # No collectstatic step.

LANGUAGE_CODE = "en"
LANGUAGES = [("de", "Deutsch"), ("en", "English")]
# For what nobody asked for in a browser: scheduled runs, alerts and stored reasons.
STAFF_LANGUAGE = environment.language(os.environ.get("SICHTUNG_LANGUAGE") or "de", ["de", "en"])
LOCALE_PATHS = [ASSETS / "locale"]
FORMAT_MODULE_PATH = "sichtung.formats"
TIME_ZONE = environment.time_zone(os.environ.get("SICHTUNG_TIME_ZONE") or "Europe/Berlin")

OIDC = signin.provider()
LDAP = signin.directory(OFFLINE)
SESSION_COOKIE_AGE = signin.login_seconds()
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "start"
LOGOUT_REDIRECT_URL = "login"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
    "sichtung.signin.backends.DirectoryBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25  # Hours.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_CALLABLE = "sichtung.signin.lockout.counted_name"
AXES_LOCKOUT_TEMPLATE = "registration/locked.html"
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True  # The sign-in log has a retention period; this has none.
AXES_VERBOSE = False
AXES_ENABLE_ADMIN = False

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if PUBLIC_URL:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
if PUBLIC_URL.startswith("https://"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^health/?$"]
    _HSTS = signin.hsts()
    SECURE_HSTS_SECONDS = _HSTS[0]
    SECURE_HSTS_INCLUDE_SUBDOMAINS = _HSTS[1]
    SECURE_HSTS_PRELOAD = _HSTS[2]
    # The last two bind other servers of the domain, so leaving them off is no fault.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000  # Bulk actions post one field per title.

OUTBOX_FOLDER = HOME / "outbox"
DEFAULT_FROM_EMAIL = os.environ.get("SICHTUNG_MAIL_FROM") or "Sichtung <sichtung@localhost>"
EMAIL_BACKEND = "sichtung.mail.FolderBackend"
EMAIL_TIMEOUT = 300  # For the greeting and each reply (RFC 5321, 4.5.3.2).
EMAIL_MOST_BYTES = environment.count("SICHTUNG_MAIL_MEGABYTES", 10) * 1_000_000
EMAIL_CA = smtp_variables.authority() if EMAIL_URL else ""
EMAIL_OAUTH = smtp_variables.oauth(environment.smtp(EMAIL_URL)) if EMAIL_URL else None
if EMAIL_URL:
    globals().update(environment.smtp(EMAIL_URL))

CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = "sichtung"
CELERY_TASK_PUBLISH_RETRY = False  # The scheduler sends a run again if its task was lost.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"max_retries": 0, "socket_timeout": 3, "socket_connect_timeout": 3}
    if BROKER_URL
    else {"polling_interval": 0.2}
)

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
