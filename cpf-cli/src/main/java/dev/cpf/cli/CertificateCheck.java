package dev.cpf.cli;

import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.proof.Prover;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.CertificateJson;
import dev.cpf.proof.check.CertificateChecker;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Whether a certificate proves its claim about a matrix. */
final class CertificateCheck {
    private CertificateCheck() {}

    static Outcome run(Invocation invocation, InputStream json) throws IOException {
        Certificate certificate = CertificateJson.read(json);
        ExactInput input = ExactInput.read(invocation);
        Optional<String> flaw = CertificateChecker.findFlaw(input.matrix(), certificate);
        boolean isCp = certificate.claimsCompletelyPositive();
        String claim = "the matrix is " + (isCp ? "" : "not ") + "completely positive";
        if (flaw.isEmpty()) {
            Prover.warnings(input.matrix(), input.possibleRounding(), certificate)
                    .forEach(invocation::warn);
        }
        String status = flaw.isEmpty() ? "valid" : "invalid";
        String message = flaw.orElse("the certificate proves that " + claim);
        return input.describe(Outcome.of(status, flaw.isEmpty() ? Exit.DONE : Exit.REFUTED)
                        .line(status + ": " + message))
                .put("kind", certificate.kind())
                .put("claim", isCp ? "cp" : "not-cp")
                .put("message", message)
                .line(
                        "certificate",
                        certificate.kind()
                                + (flaw.isEmpty() ? ", checked in exact arithmetic" : ", which claims that " + claim));
    }
}
