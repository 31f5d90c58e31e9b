FROM python:3.13-slim AS build
COPY . /source
RUN python -m venv /opt/sichtung \
    && /opt/sichtung/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.13-slim
RUN useradd --system --uid 10001 --no-create-home sichtung \
    && install --directory --owner sichtung --mode 700 /data
COPY --from=build /opt/sichtung /opt/sichtung
ENV PATH=/opt/sichtung/bin:$PATH SICHTUNG_HOME=/data PYTHONUNBUFFERED=1
USER sichtung
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["sichtung", "serve", "--host", "0.0.0.0"]
