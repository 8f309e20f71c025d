import { StartupError, errorCode, errorMessage } from '../errors.js';

/** What to do about the errors that a database run by somebody else often gives. */
const REMEDIES: [cause: RegExp, remedy: string][] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/,
    'Its certificate is from an authority that is not trusted here. Get the certificate of that authority, and add sslrootcert=/path/to/ca.pem to DATABASE_URL.',
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    'In DATABASE_URL, use a host name that its certificate has. To check only who signed it, use uselibpqcompat=true&sslmode=verify-ca with sslrootcert.',
  ],
  [
    /^(ENOENT|EACCES|EISDIR) .*, (open|read)/,
    'Check the files that sslrootcert, sslcert and sslkey name in DATABASE_URL.',
  ],
  [
    /no encryption|SSL (off|required)/,
    'If it takes only TLS connections, add sslmode=verify-full to DATABASE_URL.',
  ],
  [
    /does not support SSL/,
    'Turn TLS on there, or put sslmode=disable in DATABASE_URL to connect without it.',
  ],
  [
    /unsupported startup parameter/,
    'A pooler does not pass that on. Take it out of DATABASE_URL or PGOPTIONS, and use ALTER ROLE … SET instead.',
  ],
  [/^42501 /, 'The role in DATABASE_URL must own the tables that Stepmark has made.'],
];

/** Words a failure for the operator: where the database is, what went wrong, and what to do. */
export function cannotUseDatabase(url: string, error: unknown): StartupError {
  if (error instanceof StartupError) return error;
  const message = errorMessage(error);
  const remedy = REMEDIES.find(([cause]) => cause.test(`${String(errorCode(error))} ${message}`));
  const failure = `Cannot use the database at ${new URL(url).host}: ${message}`;
  return new StartupError(remedy ? `${failure}\n${remedy[1]}` : failure);
}
