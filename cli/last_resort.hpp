// Failures that no exception reports must still end in a message and status 2: a crash tells the user
// nothing, and the status 1 that OpenMP's runtime exits with would mean "different".
#pragma once

namespace freivalds::cli {

/// Covers GMP running out of memory, an exception in a worker thread, a mapped file that shrinks, and a
/// library that calls exit().
void install_last_resorts();
/// From now on, exit() is the program's own.
void allow_exit();

[[noreturn]] void exit_out_of_memory();

}  // namespace freivalds::cli
