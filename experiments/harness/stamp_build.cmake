# Run before every build, as: cmake -DSOURCE=folder -DCOMPILER=text -DOUTPUT=file -P stamp_build.cmake
# Writes the commit and the compiler into a source file, and leaves that file alone if neither changed.
set(commit "unknown")
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git -C "${SOURCE}" rev-parse HEAD
                  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed ERROR_QUIET)
  if(NOT failed)
    # New results do not change the code that made them.
    execute_process(COMMAND git --no-optional-locks -C "${SOURCE}" status --porcelain -- . ":!results"
                    OUTPUT_VARIABLE changes ERROR_QUIET)
    set(commit "${head}")
    if(changes)
      string(APPEND commit "-modified")
    endif()
  endif()
endif()

file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT [[
namespace freivalds::experiments {
extern const char* const built_commit = "@commit@";
extern const char* const built_with = "@COMPILER@";
}  // namespace freivalds::experiments
]] @ONLY)
