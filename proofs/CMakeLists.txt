find_program(FREIVALDS_COQC coqc)
if(NOT FREIVALDS_COQC)
  message(FATAL_ERROR "FREIVALDS_BUILD_PROOFS needs Coq and MathComp (on Debian: coq and libcoq-mathcomp-algebra)")
endif()

# Each module may import those before it.
set(modules Statements Inequalities Counting Residual Sets Signs Uniform Rank Powers
            IdentityStatements Identities Sizes Rationals KeyStatements Keys
            AlgorithmStatements WrongEntries Cauchy PowerVectors Sumcheck
            FloatStatements Floats RoundingStatements Rounding
            StackStatements Stacks PolynomialStatements Polynomials)
set(library "${CMAKE_CURRENT_BINARY_DIR}/coq")
file(MAKE_DIRECTORY "${library}")

set(previous "")
foreach(module IN LISTS modules)
  set(source "${CMAKE_CURRENT_SOURCE_DIR}/coq/${module}.v")
  # MathComp's own imports raise the two silenced warnings.
  add_custom_command(OUTPUT "${library}/${module}.vo" "${library}/${module}.glob"
    COMMAND "${FREIVALDS_COQC}" -w -notation-overridden,-ambiguous-paths -Q "${library}" Freivalds
            -dump-glob "${library}/${module}.glob" -o "${library}/${module}.vo" "${source}"
    DEPENDS "${source}" ${previous}
    COMMENT "Checking proofs/coq/${module}.v"
    VERBATIM)
  set(previous "${library}/${module}.vo")
endforeach()

list(JOIN modules " " imports)
set(audit_script "${CMAKE_CURRENT_SOURCE_DIR}/Audit.cmake")
set(audit "${CMAKE_COMMAND}" "-DCOQC=${FREIVALDS_COQC}" "-DLIBRARY=${library}" "-DIMPORTS=${imports}")
add_custom_command(OUTPUT audit.stamp
  COMMAND ${audit} -DNAME=Build -P "${audit_script}"
  COMMAND "${CMAKE_COMMAND}" -E touch audit.stamp
  DEPENDS ${previous} "${audit_script}"
  COMMENT "Checking that every claim is proved without assumptions"
  VERBATIM)
add_custom_target(proofs ALL DEPENDS audit.stamp)

# The audit must refuse tests/proofs/forged/NAME.v, which replaces one theorem, and give the right reason.
function(freivalds_add_forgery_test name reason)
  string(TOLOWER "proofs-audit-refuses-${name}" test)
  add_test(NAME ${test}
    COMMAND ${audit} -DNAME=${name} "-DFORGERY=${PROJECT_SOURCE_DIR}/tests/proofs/forged/${name}.v" -P "${audit_script}")
  set_tests_properties(${test} PROPERTIES LABELS proofs PASS_REGULAR_EXPRESSION "CMake Error.*${reason}")
endfunction()

freivalds_add_forgery_test(Admitted "completeness rests on an assumption.*unfinished")
freivalds_add_forgery_test(Axiom "completeness rests on an assumption.*excluded_middle")
freivalds_add_forgery_test(Weaker "A claim has no theorem.*Claim.completeness")
