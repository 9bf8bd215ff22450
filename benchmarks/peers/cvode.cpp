// CVODE's BDF with a dense, differenced Jacobian. Making the solver is not timed.
//   PROBLEM REPEATS END RELATIVE ABSOLUTE Y...
#include "problems.h"
#include "serve.h"
#include <algorithm>
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>

template <void F(const double *, double *)> int slope(double, N_Vector y, N_Vector out, void *) {
    F(NV_DATA_S(y), NV_DATA_S(out));
    return 0;
}

int main() {
    SUNContext context;
    SUNContext_Create(0, &context);
    serve([&](const std::string &word, const Numbers &given, Numbers &result) {
        int size = given.size() - 4;
        N_Vector y = N_VNew_Serial(size, context);
        SUNMatrix matrix = SUNDenseMatrix(size, size, context);
        SUNLinearSolver lu = SUNLinSol_Dense(y, matrix, context);
        void *solver = CVodeCreate(CV_BDF, context);
        std::copy_n(&given[4], size, NV_DATA_S(y));
        CVodeInit(solver, word == "Robertson" ? slope<robertson> : slope<hires>, 0.0, y);
        CVodeSStolerances(solver, given[2], given[3]);
        CVodeSetLinearSolver(solver, lu, matrix);
        CVodeSetMaxNumSteps(solver, 1000000);
        double reached, seconds = timed(given[0], [&] {
            std::copy_n(&given[4], size, NV_DATA_S(y));
            CVodeReInit(solver, 0.0, y);
            CVode(solver, given[1], y, &reached, CV_NORMAL);
        });
        result.assign(NV_DATA_S(y), NV_DATA_S(y) + size);
        CVodeFree(&solver), SUNLinSolFree(lu), SUNMatDestroy(matrix), N_VDestroy(y);
        return seconds;
    });
}
