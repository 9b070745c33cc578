(* What the rounds on floats say about the size of an error, without the proofs.  It continues Statements.v, and the
   build audits its module Claim in the same way.  RoundingStatements.v has the tolerance.

   Every float is an exact number, so the error D is an exact matrix over an ordered field, such as the rationals.
   `|x| is an absolute value. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Rounds.
  Variables (F : realFieldType) (S : finType) (e : S -> F) (m n : nat) (D : 'M[F]_(m, n)) (scale : 'I_n -> F).

  Definition spaced := forall x y, x != y -> 2%:R <= `|e x - e y|.

  (* The size of entry i of D r.  Entry j of r is a draw from S, times a scale that is fixed before the draw. *)
  Definition residual (q : draws n S) i := `|(D *m \col_j (scale j * e (q j))) i 0|.

  Definition bounded k (t : draws k (draws n S)) i bound := forall l, residual (t l) i <= bound.

  (* The two grounds for holding that row i is within its limits.  Either its residuals in the k rounds have a bound
     that implies this if it also bounds the errors, or the row was recomputed. *)
  Definition settled k (t : draws k (draws n S)) i (limit : 'I_n -> F) :=
    exists2 bound, bounded t i bound & forall j, `|D i j| <= bound -> `|D i j| <= limit j.
  Definition recomputed i (limit : 'I_n -> F) := forall j, `|D i j| <= limit j.

  Definition covers k (t : draws k (draws n S)) bound := forall i, bounded t i bound \/ recomputed i (fun=> bound).
  Definition exceeds limit := [exists i, exists j, limit i j < `|D i j|].
End Rounds.

Definition odd_numbers {F : realFieldType} (x : 'I_16) : F := x%:R * 2%:R - 15%:R.   (* {-15, -13, ..., 15} *)

Module Claim.

Definition odd_numbers_spaced := forall F, spaced (@odd_numbers F).

(* One round, and one entry. *)

Definition small_residual_rate :=
  forall (F : realFieldType) (S : finType) (e : S -> F) m n (D : 'M_(m, n)) scale i j,
  spaced e -> Pr (fun q => residual e D scale q i < `|D i j| * scale j) <= 1 / #|S|%:R.

(* A max_error that bounds each row's residuals, or else its exact errors.  The rows to recompute may be chosen after
   the rounds, and the chance does not grow with the number of rows. *)

Definition max_error_soundness :=
  forall (F : realFieldType) (S : finType) (e : S -> F) m n (D : 'M_(m, n)) scale k
         (max_error : draws k (draws n S) -> F),
  spaced e -> (forall j, 1 <= scale j) -> (forall t, covers e D scale t (max_error t)) ->
  Pr (fun t => exceeds D (fun _ _ => max_error t)) <= #|S|%:R ^- k.

(* With a given tolerance, the verifier accepts only if each row is settled or recomputed.  It then says two things,
   that all entries are within their tolerances and within max_error, and one bound serves for both together. *)

Definition tolerance_soundness :=
  forall (F : realFieldType) (S : finType) (e : S -> F) m n (D : 'M_(m, n)) scale k tolerance max_error
         (accepts : draws k (draws n S) -> bool),
  spaced e -> (forall j, 1 <= scale j) -> (forall t, covers e D scale t (max_error t)) ->
  (forall t i, accepts t -> settled e D scale t i (tolerance i) \/ recomputed D i (tolerance i)) ->
  Pr (fun t => accepts t && (exceeds D tolerance || exceeds D (fun _ _ => max_error t))) <= #|S|%:R ^- k.

(* A relative tolerance depends on the exact entry x, which is unknown.  The claimed entry c can settle it. *)

Definition relative_tolerance_settled := forall (F : realFieldType) (atol rtol bound x c : F),
  0 <= rtol -> bound <= atol + rtol * (`|c| - bound) -> `|c - x| <= bound -> `|c - x| <= atol + rtol * `|x|.

(* The bound is attained: for some error with an entry of size 1, all residuals are zero with exactly that chance. *)

Definition max_error_tightness := forall (F : realFieldType) (S : finType) (e : S -> F) k, spaced e ->
  exists2 D : 'M_(1, 2), D 0 0 = 1 &
    (0 < #|S|)%N -> Pr (fun t : draws k _ => [forall l, residual e D (fun=> 1) (t l) 0 == 0]) = #|S|%:R ^- k.

(* The bounds of the single rows do not all hold at once with that chance, so only their maximum may be reported.
   Here every entry has size 1, and whatever the signs are, one row has no residual. *)

Definition row_bounds_fail_together := forall F : realFieldType,
  exists2 D : 'M[F]_2, (forall i j, `|D i j| = 1) & forall q, exists i, residual signs D (fun=> 1) q i = 0.

End Claim.
