// The loop of a peer: for each line of request, a line with the seconds and then the result.
#include <cstdio>
#include <ctime>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Numbers = std::vector<double>;

// The processor's time for one of so many calls.
template <class Work> double timed(int repeats, Work work) {
    timespec start, end;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &start);
    for (int k = 0; k < repeats; k++) {
        work();
        asm volatile("" ::: "memory");
    }
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &end);
    return (end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec)) / repeats;
}

// A request is a word and numbers. `answer` fills in the result, and returns the seconds.
template <class Answer> void serve(Answer answer) {
    for (std::string line, word; std::getline(std::cin, line);) {
        std::istringstream words(line);
        Numbers arguments, result;
        words >> word;
        for (double number; words >> number;) arguments.push_back(number);
        std::printf("%.17g", answer(word, arguments, result));
        for (double number : result) std::printf(" %.17g", number);
        std::printf("\n");
        std::fflush(stdout);
    }
}
