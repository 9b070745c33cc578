#include <cstdio>
#include <exception>
#include <new>

#include "arguments.hpp"
#include "commands.hpp"
#include "last_resort.hpp"
#include "report.hpp"

int main(int argc, char** argv) {
  namespace cli = freivalds::cli;
  cli::install_last_resorts();
  cli::ExitStatus status = cli::trouble;
  try {
    const auto request = cli::parse_arguments(argc, argv);
    const cli::ExitStatus outcome = request ? cli::run(*request) : cli::success;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) {
      status = outcome;
    } else {
      cli::print_message("cannot write to standard output");
    }
  } catch (const std::bad_alloc&) {
    cli::exit_out_of_memory();
  } catch (const std::exception& error) {
    cli::print_message(error.what());
  }
  cli::allow_exit();
  return status;
}
