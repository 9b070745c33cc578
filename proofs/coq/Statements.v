(* Everything that is proved about AB = C, without the proofs.  Each definition in the module Claim is a proposition.
   The build finds a theorem of the same name for each, and checks that it rests on no assumption.
   IdentityStatements.v does the same for other identities and for the rationals.

   Notation: *m is the matrix product, ^T the transpose, 'cV_n a column vector, 'I_s the set {0, ..., s-1},
   'Z_M the integers modulo M, 'F_p the field of p elements, #|T| the size of T, k%:R the number k in a ring,
   x ^+ k a power and x ^- k its inverse.  A ring need not be commutative, and has 1 <> 0. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(* A probability is a count of outcomes over the number of all outcomes. *)
Definition Pr (T : finType) (event : T -> bool) : rat := #|[set t | event t]|%:R / #|T|%:R.

(* n independent uniform draws from S. *)
Notation draws n S := {ffun 'I_n -> S}.

(* An input: three matrices whose shapes fit. *)
Record input (R : ringType) := Input {
  rows : nat; inner : nat; columns : nat;
  A : 'M[R]_(rows, inner); B : 'M[R]_(inner, columns); C : 'M[R]_(rows, columns) }.

(* An input over the ring that MathComp knows for the type T, in a form that its versions 1 and 2 both take. *)
Definition ring_on (R : ringType) (_ : phant R) := R.
Notation input_over T := (input (ring_on (Phant T))).

Section Algorithm.
  Variables (R : ringType) (X : input R).

  Definition error := A X *m B X - C X.
  Definition wrong := A X *m B X != C X.

  Definition passes (r : 'cV_(columns X)) := A X *m (B X *m r) == C X *m r.
  Definition passes_two_sided (u : 'cV_(rows X)) (r : 'cV_(columns X)) :=
    (u^T *m A X) *m (B X *m r) == u^T *m (C X *m r).

  (* A challenge set is a finite S, and the element e x of the ring that each x in S stands for. *)
  Variables (S : finType) (e : S -> R).

  Definition vector n (t : draws n S) := \col_j e (t j).
  Definition pass_rate := Pr (fun t => passes (vector t)).
  Definition two_sided_pass_rate := Pr (fun t => passes_two_sided (vector t.1) (vector t.2)).
  Definition powers_pass_rate := Pr (fun x => passes (\col_j e x ^+ j)).

  (* No difference of two elements of S is a zero divisor, or zero. *)
  Definition separated := forall x y d, x != y -> d * (e x - e y) = 0 -> d = 0.
End Algorithm.
Arguments passes {R} X r.
Arguments passes_two_sided {R} X u r.

Definition range {R : ringType} s (x : 'I_s) : R := x%:R.                (* {0, ..., s-1} *)
Definition signs {R : ringType} (x : bool) : R := if x then -1 else 1.   (* {-1, 1} *)
Definition whole {R : finRingType} (x : R) : R := x.                     (* all of a finite ring *)
Arguments range {R} s x.

(* What Ring::least_factor_bound() promises of L. *)
Definition no_prime_factor_below (L M : nat) := forall p, prime p -> (p %| M -> L <= p)%N.

Module Claim.

(* A right product always passes, so a rejection is certain. *)

Definition completeness := forall R (X : input R) r, ~~ wrong X -> passes X r.

Definition two_sided_completeness := forall R (X : input R) u r, ~~ wrong X -> passes_two_sided X u r.

(* Two cases in which an acceptance is certain. *)

Definition empty_is_right := forall R (X : input R), rows X = 0%N \/ columns X = 0%N -> ~~ wrong X.

Definition unit_vectors_decide := forall R (X : input R), (forall j, passes X (delta_mx j 0)) -> ~~ wrong X.

(* r in {0, 1}^n, in any ring.  The bound is attained when one entry is wrong. *)

Definition binary_soundness := forall R (X : input R), wrong X -> pass_rate X (range 2) <= 1 / 2%:R.

Definition binary_tightness := forall R (X : input R) i j d,
  d != 0 -> error X = d *: delta_mx i j -> pass_rate X (range 2) = 1 / 2%:R.

(* r in S^n. *)

Definition set_soundness := forall R (X : input R) (S : finType) (e : S -> R),
  separated e -> wrong X -> pass_rate X e <= 1 / #|S|%:R.

Definition range_over_integers := forall (X : input_over int) s,
  wrong X -> pass_rate X (range s) <= 1 / s%:R.

Definition range_modulo := forall M (X : input_over 'Z_M) s,
  (1 < M)%N -> no_prime_factor_below s M -> wrong X -> pass_rate X (range s) <= 1 / s%:R.

Definition rank_soundness := forall (F : fieldType) (X : input F) (S : finType) (e : S -> F),
  injective e -> pass_rate X e <= #|S|%:R ^- \rank (error X).

(* r in {-1, 1}^n.  It is useless where some d <> 0 has d + d = 0, as 1 has in characteristic 2. *)

Definition sign_over_integers := forall X : input_over int, wrong X -> pass_rate X signs <= 1 / 2%:R.

Definition sign_modulo_odd := forall M (X : input_over 'Z_M),
  (1 < M)%N -> odd M -> wrong X -> pass_rate X signs <= 1 / 2%:R.

Definition sign_fails_in_characteristic_2 := forall R : ringType,
  1 + 1 = 0 :> R -> exists2 X : input R, wrong X & pass_rate X signs = 1.

Definition sign_fails_modulo_even := forall M,
  (1 < M)%N -> ~~ odd M -> exists2 X : input_over 'Z_M, wrong X & pass_rate X signs = 1.

(* r uniform on the whole ring. *)

Definition uniform_over_field := forall (F : finFieldType) (X : input F),
  pass_rate X whole = #|F|%:R ^- \rank (error X).

Definition uniform_modulo := forall M (X : input_over 'Z_M) L,
  (1 < M)%N -> (0 < L)%N -> no_prime_factor_below L M -> wrong X -> pass_rate X whole <= 1 / L%:R.

Definition uniform_modulo_prime := forall p (X : input_over 'Z_p),
  prime p -> wrong X -> pass_rate X whole <= 1 / p%:R.

(* r = (1, x, ..., x^(n-1)) for one x in S, after Kimbrel and Sinha.  Over the integers the powers are
   reduced modulo a prime, and the matrices are not. *)

Definition powers_over_field := forall (F : fieldType) (X : input F) (S : finType) (e : S -> F),
  injective e -> wrong X -> powers_pass_rate X e <= (columns X - 1)%:R / #|S|%:R.

Definition powers_modulo_prime := forall p (X : input_over 'F_p) s,
  prime p -> (s <= p)%N -> wrong X -> powers_pass_rate X (range s) <= (columns X - 1)%:R / s%:R.

Definition powers_over_integers := forall p (X : input_over int) s,
  prime p -> (s <= p)%N -> wrong X ->
  Pr (fun x : 'I_s => passes X (\col_j (x ^ j %% p)%N%:R)) <= (columns X - 1)%:R / s%:R.

(* u in S^m and r in S^n, independently. *)

Definition two_sided_soundness := forall (R : comRingType) (X : input R) (S : finType) (e : S -> R),
  separated e -> wrong X -> two_sided_pass_rate X e <= 2%:R / #|S|%:R.

(* The sharper form, which is below 1 even if S has two elements. *)

Definition two_sided_sharp := forall (R : comRingType) (X : input R) (S : finType) (e : S -> R),
  separated e -> wrong X -> two_sided_pass_rate X e <= 1 - (1 - 1 / #|S|%:R) ^+ 2.

Definition two_sided_over_integers := forall (X : input_over int) s,
  wrong X -> two_sided_pass_rate X (range s) <= 2%:R / s%:R.

Definition two_sided_modulo := forall M (X : input_over 'Z_M) s,
  (1 < M)%N -> no_prime_factor_below s M -> wrong X -> two_sided_pass_rate X (range s) <= 2%:R / s%:R.

(* k independent rounds.  Every rate above is a Pr, so these apply to each of them. *)

Definition rounds_exact := forall (T : finType) (round : T -> bool) k,
  Pr (fun t : draws k T => [forall i, round (t i)]) = Pr round ^+ k.

Definition rounds_bound := forall (T : finType) (round : T -> bool) k bound,
  Pr round <= bound -> Pr (fun t : draws k T => [forall i, round (t i)]) <= bound ^+ k.

End Claim.
