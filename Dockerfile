FROM python:3.11-slim-bookworm

COPY pyproject.toml constraints.txt README.md /source/
COPY longline /source/longline
COPY planner /source/planner
COPY workers /source/workers
COPY api /source/api
COPY migrations /source/migrations
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source \
    && useradd --create-home --uid 10001 longline

USER 10001
WORKDIR /home/longline
# A short plan compiles the search, so that no container has to.
RUN longline plan /source/planner/files/examples/yard.toml /source/planner/files/examples/yard-week.csv \
    --start 2027-01-04 --time-limit 5 --json >/dev/null
EXPOSE 8000
CMD ["longline", "serve", "--host", "0.0.0.0", "--port", "8000"]
