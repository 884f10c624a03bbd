package dev.cpf.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
    private static final List<String> LIBRARIES = List.of("api", "core", "io", "baselines", "proof", "solvers", "lab");

    final JavaClasses product = importProduct();

    /** Spark's classes are there only in the full build. */
    private static JavaClasses importProduct() {
        String folder = System.getProperty("cpf.build.folder", "target");
        return new ClassFileImporter()
                .importPaths(Stream.concat(LIBRARIES.stream(), Stream.of("cli", "spark"))
                        .map(module -> Path.of("..", "cpf-" + module, folder, "classes"))
                        .filter(Files::isDirectory)
                        .toList());
    }

    private static String[] packages(String modules, String... others) {
        return Stream.concat(
                        Arrays.stream(modules.split(" ")).map(module -> "dev.cpf." + module + ".."),
                        Arrays.stream(others))
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "api, api",
        "core, api core",
        "io, api io",
        "baselines, api core baselines",
        "proof, api core proof",
        "solvers, api core baselines proof solvers",
        "lab, api core baselines proof solvers io lab",
        "cli, api core baselines proof solvers io lab cli"
    })
    void modulesFollowTheirArrows(String module, String allowed) {
        classes()
                .that()
                .resideInAnyPackage(packages(module))
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(packages(allowed))
                        .or(JavaClass.Predicates.resideOutsideOfPackage("dev.cpf..")))
                .check(product);
    }

    @Test
    void theContractsNeedOnlyJspecify() {
        classes()
                .that()
                .resideInAPackage("dev.cpf.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages("api", "java..", "org.jspecify..", ""))
                .check(product);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.cpf.(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void embeddableModulesBringNoFrameworks() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("api core baselines io proof"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.inject..", "jakarta.inject..", "io.micrometer..", "picocli..")
                .check(product);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cpf.spark..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(product);
    }

    @Test
    void onlyTheCommandLineUsesTheConsoleOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cpf.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(product);
    }

    @Test
    void theCommandLineUsesNoInternals() {
        noClasses()
                .that()
                .resideInAPackage("dev.cpf.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.cpf..internal..")
                .check(product);
    }

    @Test
    void theProofCheckerSharesNoCodeWithTheSearch() {
        classes()
                .that()
                .resideInAnyPackage("dev.cpf.proof.check..", "dev.cpf.proof.certificate..")
                .should()
                .onlyDependOnClassesThat(
                        JavaClass.Predicates.resideInAnyPackage(packages("api proof.check proof.certificate"))
                                .or(JavaClass.Predicates.resideOutsideOfPackage("dev.cpf..")))
                .check(product);
        // The search may ask the checker for a verdict, but may not borrow its arithmetic.
        classes()
                .that()
                .resideInAPackage("dev.cpf.proof.check..")
                .and()
                .haveSimpleNameNotEndingWith("CertificateChecker")
                .and()
                .areTopLevelClasses()
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage("dev.cpf.proof.check..")
                .check(product);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(product.stream()
                        .map(JavaClass::getPackage)
                        .filter(found -> !found.isAnnotatedWith(NullMarked.class))
                        .map(found -> found.getName())
                        .distinct())
                .isEmpty();
    }

    @Test
    void nothingStaticIsMutable() {
        assertThat(product.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> has(field, JavaModifier.STATIC) && !has(field, JavaModifier.SYNTHETIC))
                        .filter(field -> !has(field, JavaModifier.FINAL)
                                || isMutable(field.getRawType())
                                || (field.getRawType().isArray() && isVisible(field)))
                        .map(JavaMember::getFullName))
                .isEmpty();
    }

    private static boolean isMutable(JavaClass type) {
        boolean isConcreteCollection =
                !type.isInterface() && (type.isAssignableTo(Collection.class) || type.isAssignableTo(Map.class));
        return isConcreteCollection
                || type.getPackageName().startsWith("java.util.concurrent")
                || Stream.of(ThreadLocal.class, RandomGenerator.class, Appendable.class)
                        .anyMatch(type::isAssignableTo);
    }

    @Test
    void noPublicSignatureShowsAnInternalType() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : product) {
            if (isExported(type)) {
                type.getAllClassesSelfIsAssignableTo().stream()
                        .filter(ArchitectureTest::isInternal)
                        .forEach(parent -> leaks.add(type.getName() + " is a " + parent.getName()));
                type.getMembers().stream()
                        .filter(member -> isVisible(member) && !has(member, JavaModifier.SYNTHETIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                        .forEach(member -> leaks.add(member.getFullName()));
            }
        }
        assertThat(leaks).isEmpty();
    }

    private static boolean isExported(JavaClass type) {
        return !isInternal(type)
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("dev\\.cpf\\..*\\binternal\\b.*");
    }

    private static boolean isVisible(JavaMember member) {
        return has(member, JavaModifier.PUBLIC) || has(member, JavaModifier.PROTECTED);
    }

    private static boolean has(JavaMember member, JavaModifier modifier) {
        return member.getModifiers().contains(modifier);
    }
}
