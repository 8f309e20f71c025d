ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS base
RUN mkdir /app /data && chown node:node /app /data && chmod 700 /data
WORKDIR /app
USER node

FROM base AS build
COPY --chown=node:node package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY --chown=node:node . .
RUN npm run prepare

# The embedded Postgres is optional, so the image needs DATABASE_URL.
FROM base AS dependencies
COPY --chown=node:node package.json package-lock.json ./
RUN npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM base
ENV NODE_ENV=production
COPY package.json LICENSE ./
COPY prisma prisma
COPY --from=dependencies --chown=root:root /app/node_modules node_modules
COPY --from=build --chown=root:root /app/dist dist
# The default data folder, which holds the secret key, is then /data/.data.
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:3000/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/dist/apps/cli/src/main.js"]
CMD ["serve", "--host", "0.0.0.0"]
