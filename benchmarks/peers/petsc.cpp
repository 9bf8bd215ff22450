// PETSc's Chebyshev iteration, with no preconditioner and no norms, on the 5-point Laplacian.
//   chebyshev SIDE LO HI STEPS      gives the sum and the norm of x, from x = 0 and a right side of 1
#include "serve.h"
#include <petscksp.h>

Mat laplacian(PetscInt side) {
    Mat a;
    MatCreateSeqAIJ(PETSC_COMM_SELF, side * side, side * side, 5, nullptr, &a);
    for (PetscInt k = 0; k < side * side; k++) {
        // A negative column is left out.
        PetscInt i = k / side, j = k % side;
        PetscInt columns[] = {k - side, j > 0 ? k - 1 : -1, k, j + 1 < side ? k + 1 : -1,
                              i + 1 < side ? k + side : -1};
        PetscScalar values[] = {-1, -1, 4, -1, -1};
        MatSetValues(a, 1, &k, 5, columns, values, INSERT_VALUES);
    }
    MatAssemblyBegin(a, MAT_FINAL_ASSEMBLY), MatAssemblyEnd(a, MAT_FINAL_ASSEMBLY);
    return a;
}

int main() {
    // One process needs no daemon and no network.
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0), setenv("OMPI_MCA_btl", "self", 0);
    PetscInitializeNoArguments();
    KSP solver = nullptr;
    Vec x, right;
    serve([&](const std::string &, const Numbers &given, Numbers &result) {
        if (!solver) {
            Mat a = laplacian(given[0]);
            MatCreateVecs(a, &x, &right), VecSet(right, 1);
            PC none;
            KSPCreate(PETSC_COMM_SELF, &solver), KSPSetOperators(solver, a, a);
            KSPSetType(solver, KSPCHEBYSHEV), KSPSetNormType(solver, KSP_NORM_NONE);
            KSPGetPC(solver, &none), PCSetType(none, PCNONE);
            KSPChebyshevSetEigenvalues(solver, given[2], given[1]);
        }
        KSPSetTolerances(solver, 0, 0, PETSC_DEFAULT, given[3]);
        double seconds = timed(1, [&] { KSPSolve(solver, right, x); });
        result.resize(2);
        VecSum(x, &result[0]), VecNorm(x, NORM_2, &result[1]);
        return seconds;
    });
    PetscFinalize();
}
