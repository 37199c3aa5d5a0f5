package mcptt.testbed;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md that a program can check. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("mcptt");

    private static final Pattern REACHES_THE_HOST =
            Pattern.compile("java\\.lang\\.System\\.(nanoTime|currentTimeMillis|getenv|out|err|in)\\b.*"
                    + "|java\\.lang\\.(Strict)?Math\\.random.*|java\\.time\\.\\w+\\.now.*|java\\.util\\.UUID\\.randomUUID.*"
                    + "|java\\.util\\.(Splittable)?Random\\.<init>\\(\\)|java\\.util\\.Collections\\.shuffle\\(java.util.List\\)"
                    + "|java\\.net\\.InetAddress\\.get(ByName|AllByName|LocalHost|HostName|CanonicalHostName).*"
                    + "|java\\.net\\.InetSocketAddress\\.(<init>\\(java.lang.String|getHostName).*");

    private static ClassesShould noProtocolClassShould() {
        return noClasses()
                .that()
                .resideOutsideOfPackages("mcptt.core.driver..", "mcptt.testbed..", "mcptt.conformance..")
                .or()
                .resideInAPackage("mcptt.testbed.node..")
                .should();
    }

    @Test
    void protocolCodeOpensNothingAndStartsNoThread() {
        noProtocolClassShould()
                .dependOnClassesThat()
                .haveNameMatching(
                        "io\\.netty\\.(channel|bootstrap)\\..*|java\\.nio\\.(channels|file)\\..*|java\\.io\\.File.*|java\\.net\\.\\w*Socket"
                                + "|java\\.lang\\.Thread|java\\.util\\.Timer|java\\.time\\.Clock|java\\.security\\.SecureRandom|javax\\.sip\\.SipStack"
                                + "|java\\.util\\.concurrent\\.(Executors|ThreadLocalRandom|CompletableFuture|ForkJoinPool|locks\\..*)")
                .check(PRODUCT);
    }

    @Test
    void protocolCodeReadsNoClockLooksUpNoNameAndMakesNoUnseededChoice() {
        noProtocolClassShould()
                .accessTargetWhere(describe(
                        "the host",
                        (JavaAccess<?> access) -> REACHES_THE_HOST
                                .matcher(access.getTarget().getFullName())
                                .matches()))
                .check(PRODUCT);
    }

    @Test
    void protocolCodeDoesNotKnowWhichDriverRunsIt() {
        noProtocolClassShould()
                .dependOnClassesThat()
                .resideInAPackage("mcptt.core.driver..")
                .check(PRODUCT);
    }

    @Test
    void modulesDependOnCoreAndNeverOnEachOther() {
        var layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("testbed")
                .definedBy("mcptt.testbed..")
                .layer("core")
                .definedBy("mcptt.core..");
        for (String module : List.of("server", "client", "relay", "emulator", "conformance")) {
            layers = layers.layer(module)
                    .definedBy("mcptt." + module + "..")
                    .whereLayer(module)
                    .mayOnlyAccessLayers("core");
        }
        layers.whereLayer("core").mayNotAccessAnyLayer().check(PRODUCT);
    }

    @Test
    void participatingAndControllingFunctionsMeetOnlyAtTheirSeam() {
        noClasses()
                .that()
                .resideInAPackage("mcptt.server.participating")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("mcptt.server.controlling", "mcptt.server.media", "mcptt.server.floor")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage("mcptt.server.controlling", "mcptt.server.media", "mcptt.server.floor")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("mcptt.server.participating")
                .check(PRODUCT);
    }

    @Test
    void theSimulatorSharesNoStateMachineWithTheProduct() {
        noClasses()
                .that()
                .resideInAPackage("mcptt.conformance..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("mcptt\\.core\\..*\\.(Machine|SipEndpoint|Dialog|Session|Notifier|\\w+Transaction)")
                .check(PRODUCT);
    }
}
