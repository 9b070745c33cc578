# Fails unless every claim of Statements.v has a theorem of its name and type that rests on no assumption.
#   COQC     the compiler
#   LIBRARY  the directory of the compiled modules
#   IMPORTS  their names, separated by spaces
#   NAME     distinguishes the generated file from those of other runs
#   FORGERY  for the audit's own tests: Coq text that replaces the theorem completeness, which alone is audited
cmake_minimum_required(VERSION 3.22)

# The list comes from Coq's own index of the file, so no claim can be left out by mistake.
file(STRINGS "${LIBRARY}/Statements.glob" claims REGEX "^def [0-9:]+ Claim ")
list(TRANSFORM claims REPLACE "^.* " "")
list(LENGTH claims count)
if(count EQUAL 0)
  message(FATAL_ERROR "${LIBRARY}/Statements.glob lists no claim")
endif()

set(text "From Freivalds Require Import ${IMPORTS}.\n")
if(FORGERY)
  file(READ "${FORGERY}" forgery)
  string(APPEND text "${forgery}")
  list(FILTER claims INCLUDE REGEX "^completeness$")
endif()
set(work "${LIBRARY}/../audit/${NAME}")
foreach(claim IN LISTS claims)
  string(APPEND text "Definition audited_${claim} : Freivalds.Statements.Claim.${claim} := @${claim}.\n"
                     "Redirect \"${claim}\" Print Assumptions audited_${claim}.\n")
endforeach()
file(REMOVE_RECURSE "${work}")
file(WRITE "${work}/Audit.v" "${text}")

execute_process(COMMAND "${COQC}" -w none -Q "${LIBRARY}" Freivalds Audit.v
  WORKING_DIRECTORY "${work}" RESULT_VARIABLE status ERROR_VARIABLE errors)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "A claim has no theorem, or the modules do not load:\n${errors}")
endif()

foreach(claim IN LISTS claims)
  file(READ "${work}/${claim}.out" assumptions)
  string(STRIP "${assumptions}" assumptions)
  if(NOT assumptions STREQUAL "Closed under the global context")
    message(FATAL_ERROR "${claim} rests on an assumption:\n${assumptions}")
  endif()
endforeach()
message(STATUS "All ${count} claims are proved without assumptions")
