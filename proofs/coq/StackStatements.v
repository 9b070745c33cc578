(* Everything that is proved about stacks, without the proofs.  It continues Statements.v and FloatStatements.v, and
   the build audits its module Claim in the same way.  A stack has one matrix for each place b in a finite K.
   Broadcasting makes some of them equal, which changes nothing here. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements FloatStatements.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Module Claim.

(* All matrices share the draw t, and each must pass by itself.  The test is any scheme, with any number of rounds. *)

Definition stack_soundness := forall (K T : finType) (is_wrong : K -> bool) (test : K -> T -> bool) bound,
  (forall b, is_wrong b -> Pr (test b) <= bound) ->
  (exists b, is_wrong b) -> Pr (fun t => [forall b, test b t]) <= bound.

(* One max_error serves a whole stack of floats, even if each matrix has scales of its own. *)

Definition stack_max_error_soundness :=
  forall (F : realFieldType) (S : finType) (e : S -> F) m n (K : finType) (D : K -> 'M_(m, n)) scale k
         (max_error : draws k (draws n S) -> F),
  spaced e -> (forall b j, 1 <= scale b j) ->
  (forall t b, covers e (D b) (scale b) t (max_error t)) ->
  Pr (fun t => [exists b, exceeds (D b) (fun _ _ => max_error t)]) <= #|S|%:R ^- k.

(* The residuals must not be added up: in every ring, two wrong products cancel under every challenge. *)

Definition summed_residuals_fail := forall R : ringType, exists A B C : bool -> 'M[R]_1,
  (forall b, A b *m B b != C b) /\ forall r : 'cV_1, \sum_b (A b *m (B b *m r) - C b *m r) = 0.

End Claim.
