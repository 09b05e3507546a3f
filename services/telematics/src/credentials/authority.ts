import "reflect-metadata";
import { createPrivateKey, KeyObject, webcrypto } from "node:crypto";
import { isIP } from "node:net";
import {
  AuthorityKeyIdentifierExtension,
  BasicConstraintsExtension,
  ExtendedKeyUsage,
  ExtendedKeyUsageExtension,
  type Extension,
  KeyUsageFlags,
  KeyUsagesExtension,
  SubjectAlternativeNameExtension,
  SubjectKeyIdentifierExtension,
  X509Certificate,
  X509CertificateGenerator,
} from "@peculiar/x509";

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
// A client's clock may be behind ours.
const BACKDATE_MS = 86_400_000;

/** A certificate and its private key, in PEM form. */
export interface Pair {
  readonly cert: string;
  readonly key: string;
}

export function makeAuthority(notAfter: Date): Promise<Pair> {
  // A client that trusts several gateways' authorities tells them apart by name.
  return makePair(`Cellwarden authority ${webcrypto.randomUUID().slice(0, 8)}`, notAfter, undefined, [
    new BasicConstraintsExtension(true, 0, true),
    new KeyUsagesExtension(KeyUsageFlags.keyCertSign | KeyUsageFlags.cRLSign, true),
  ]);
}

export function makeServerPair(authority: Pair, hosts: readonly string[], notAfter: Date): Promise<Pair> {
  return makePair("Cellwarden gateway", notAfter, authority, [
    ...endEntity(ExtendedKeyUsage.serverAuth),
    new SubjectAlternativeNameExtension(hosts.map((value) => ({ type: isIP(value) ? "ip" : "dns", value }))),
  ]);
}

export function makeClientPair(authority: Pair, name: string, notAfter: Date): Promise<Pair> {
  return makePair(name, notAfter, authority, endEntity(ExtendedKeyUsage.clientAuth));
}

function endEntity(usage: ExtendedKeyUsage): Extension[] {
  return [
    new BasicConstraintsExtension(false, undefined, true),
    new KeyUsagesExtension(KeyUsageFlags.digitalSignature, true),
    new ExtendedKeyUsageExtension([usage]),
  ];
}

/** With no `issuer`, the certificate signs itself. */
async function makePair(
  name: string,
  notAfter: Date,
  issuer: Pair | undefined,
  extensions: Extension[],
): Promise<Pair> {
  const { publicKey, privateKey } = await webcrypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
  const subject = [{ CN: [name] }];
  const signer = issuer && new X509Certificate(issuer.cert);
  const certificate = await X509CertificateGenerator.create({
    subject,
    issuer: signer?.subjectName ?? subject,
    notBefore: new Date(Math.min(Date.now(), notAfter.getTime()) - BACKDATE_MS),
    notAfter,
    publicKey,
    signingKey: issuer ? await signingKeyOf(issuer) : privateKey,
    signingAlgorithm: ALGORITHM,
    extensions: [
      ...extensions,
      await SubjectKeyIdentifierExtension.create(publicKey),
      await AuthorityKeyIdentifierExtension.create(signer?.publicKey ?? publicKey),
    ],
  });
  const key = KeyObject.from(privateKey).export({ type: "pkcs8", format: "pem" }).toString();
  return { cert: `${certificate.toString("pem")}\n`, key };
}

function signingKeyOf({ key }: Pair): Promise<webcrypto.CryptoKey> {
  const der = createPrivateKey(key).export({ type: "pkcs8", format: "der" });
  return webcrypto.subtle.importKey("pkcs8", der, ALGORITHM, false, ["sign"]);
}
