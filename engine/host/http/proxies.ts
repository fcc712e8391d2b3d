import { networkFailure } from "./errors.ts";

/** Reads an environment variable, by its name in any case. */
export type Variables = (name: string) => string | undefined;

/** The proxy that the usual variables name for a URL. */
export function proxyFor(url: URL, variables: Variables): URL | undefined {
  const setting = variables(`${url.protocol.slice(0, -1)}_proxy`) || variables("all_proxy");
  if (!setting || isExempt(url, variables("no_proxy") ?? "")) return undefined;
  const proxy = URL.parse(setting.includes("://") ? setting : `http://${setting}`);
  if (proxy?.protocol === "http:") return proxy;
  throw networkFailure("the proxy must be an http:// URL", "See $env.HTTP_PROXY, $env.HTTPS_PROXY and $env.ALL_PROXY.");
}

function isExempt({ hostname, host }: URL, list: string): boolean {
  return list.toLowerCase().split(/[\s,]+/).some((entry) => {
    const domain = entry.replace(/^\*?\./, "");
    return entry === "*" || domain === host || [domain, `[${domain}]`].includes(hostname) ||
      (domain !== "" && hostname.endsWith(`.${domain}`));
  });
}
