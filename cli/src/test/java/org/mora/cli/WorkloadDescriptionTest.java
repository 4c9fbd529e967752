package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Equations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.work.ModelDescription;
import org.mora.solver.internal.work.PieceSet;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Workload;
import org.mora.solver.internal.work.WorkloadDescription;

/** What an executor does, without Spark: it gets a workload's description as bytes, and sends back those of its pieces. */
class WorkloadDescriptionTest {
    private static final String CHART = "chart holling3 --x tau=0:1:6 --y a=0:10:6";

    private final List<WorkloadDescription<?>> stages = new ArrayList<>();

    @TempDir
    Path folder;

    private Venue executor(ModelDescription model) {
        return new Venue() {
            @Override
            public <T> void run(Workload<T> work, int first) {
                WorkloadDescription<?> sent = copy(work.describe(model));
                stages.add(sent);
                PieceSet<?> remote = sent.pieces();
                for (int index = first; index < remote.count(); index++) {
                    byte[] bytes = remote.encodedPiece(index);
                    assertThat(bytes).isEqualTo(work.pieces().encodedPiece(index));
                    assertThat((long) bytes.length)
                            .isLessThanOrEqualTo(work.pieces().bytesPerPiece());
                    work.merge().accept(work.pieces().codec().decode(bytes));
                }
            }
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ensemble holling3 --to 2 --paths 600 --size 50 --set a=5 --set tau=0.3 --extinction --quantiles 0.2,0.5",
                "ensemble holling3 --from 1 --to 2 --every 0.1 --paths 40 --size 50 --method milstein --seed 7",
                "ensemble holling3 --to 2 --every 0.5 --paths 300 --size 20 --method ssa",
                "ensemble holling3 --to 2 --every 0.5 --paths 100 --size 200 --method leap --passage u<14",
                "ensemble attack-rate --to 1 --every 0.5 --paths 20 --method implicit --tolerance 20%",
                "chart holling3 --x tau=0:1:20 --y a=0:10:20 --attractors",
                "chart holling3 --x L=0:1:6 --y a=0:10:6 --set tau=L/2 --at prey_only",
                "coherence holling3 --x tau=0:1:8 --y a=0:10:8 --at u=8,v=2 --of v --band 0.05 --size 1000",
                "coherence holling3 --x tau=0.1:0.2:2 --y a=1:2:2 --size 1000 --simulate --paths 16 --band 20%"
            })
    void theOutputIsThatOfALocalRun(String line) {
        assertThat(Run.at(this::executor, line).done()).isEqualTo(Run.of(line));
        assertThat(stages).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            imported.ode      | par k=1;init x=1;wiener w;x'=-k*x+0.1*w;done
            imported.ode.mora | param k = 1;state x = 1;noise W;x' = -k*x + 0.1*W
            """)
    void theModelNeedsNoFile(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text.replace(';', '\n'));
        String line = "ensemble --to 1 --every 0.5 --paths 50 --set k=2";
        Run local = Run.of(line, file);
        Run remote = Run.at(
                model -> {
                    assertThat(file.toFile().delete()).isTrue();
                    return executor(model);
                },
                line,
                file);
        assertThat(remote.done()).isEqualTo(local);
    }

    @Test
    void anEnsembleCarriesTheStepThatWasChosen() {
        Run run = Run.at(this::executor, "ensemble holling3 --to 2 --every 1 --paths 10 --size 50 --method pc")
                .done();
        Run.at(this::executor, "ensemble holling3 --to 2 --every 1 --paths 10 --size 50 --dt 0.002")
                .done();
        assertThat(run.err()).contains("the step is 0.002");
        assertThat(bytes(stages.get(0))).isEqualTo(bytes(stages.get(1)));
    }

    /** Every simulated cell asks for kernels of its own, so their count shows whether one was computed. */
    @Test
    void settingUpALaterStageComputesNoPieceOfAnEarlierOne() {
        Run.at(this::executor, CHART + " --attractors").done();
        Run.at(this::executor, CHART).done();
        assertThat(stages).hasSize(3);
        AtomicLong kernels = new AtomicLong();

        PieceSet<?> attractors = counting(stages.get(0), kernels).pieces();
        long toSetUpAttractors = kernels.getAndSet(0);
        attractors.encodedPiece(0);
        assertThat(kernels.getAndSet(0)).isGreaterThan(toSetUpAttractors + 16);

        counting(stages.get(1), kernels).pieces();
        long afterAttractors = kernels.getAndSet(0);
        counting(stages.get(2), kernels).pieces();
        assertThat(afterAttractors).isPositive().isEqualTo(kernels.get());
    }

    @Test
    void anExecutorThatCutsTheWorkDifferentlyFails() {
        Run.at(this::executor, CHART).done();
        WorkloadDescription<?> sent = stages.get(0);
        assertThatThrownBy(new WorkloadDescription<>(
                        sent.model(), sent.settings(), sent.job(), "36 cells in tiles of 8")::pieces)
                .isInstanceOf(ComputationException.class)
                .hasMessageContainingAll("tiles of 16", "tiles of 8", "the same Mora");
    }

    @Test
    void aCommandWithoutWorkloadsIsRefused() {
        Run.at(this::executor, "roots holling3").isRefused("only ensemble, chart and coherence");
    }

    private static WorkloadDescription<?> counting(WorkloadDescription<?> stage, AtomicLong kernels) {
        Equations plain = BoundModel.of(stage.model().compile()).equations();
        Equations counted = (Equations) Proxy.newProxyInstance(
                Equations.class.getClassLoader(), new Class<?>[] {Equations.class}, (proxy, method, arguments) -> {
                    kernels.addAndGet(method.getReturnType() == Kernel.class ? 1 : 0);
                    return method.invoke(plain, arguments);
                });
        return new WorkloadDescription<>(
                () -> BoundModel.withDefaults(counted), stage.settings(), stage.job(), stage.shape());
    }

    private static byte[] bytes(WorkloadDescription<?> description) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(description);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static WorkloadDescription<?> copy(WorkloadDescription<?> description) {
        byte[] bytes = bytes(description);
        assertThat(bytes).hasSizeLessThan(4096);
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (WorkloadDescription<?>) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
