FROM python:3.11-slim AS build
RUN pip install --no-cache-dir uv
ENV UV_PROJECT_ENVIRONMENT=/opt/rfexposure UV_COMPILE_BYTECODE=1 UV_LINK_MODE=copy
WORKDIR /source
# Dependencies first, so that a change to the code does not install them again.
COPY pyproject.toml uv.lock ./
RUN uv sync --frozen --no-dev --no-install-project
COPY . .
RUN uv sync --locked --no-dev --no-editable

FROM python:3.11-slim
RUN useradd --create-home rfexposure && install -d -m 700 -o rfexposure /data
COPY --from=build /opt/rfexposure /opt/rfexposure
ENV PATH=/opt/rfexposure/bin:$PATH RFEXPOSURE_DATA_DIR=/data
USER rfexposure
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["rfexposure"]
CMD ["serve", "--host", "0.0.0.0"]
