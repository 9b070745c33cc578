(* Everything that is proved about matrices of polynomials, without the proofs.  It continues Statements.v, and the
   build audits its module Claim in the same way.

   More notation: {poly R} is R[x], 'X its variable, c%:P a constant, p`_l the coefficient of x^l, p.[a] the value
   at a, and size p the degree plus one.  rmodp p f is the remainder of p by f, which is p itself if f = 0. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Import Pdiv.Ring.
Local Open Scope ring_scope.

Section Planes.
  (* The ring is R[x]/(f), where f may be reducible and R may have zero divisors.  With f = 0 it is R[x]. *)
  Variables (R : comRingType) (f : {poly R}).

  Definition divisor := f \is monic \/ f = 0.

  Definition remainders m n (M : 'M_(m, n)) := map_mx (fun p => rmodp p f) M.
  Definition plane l m n (M : 'M_(m, n)) : 'M[R]_(m, n) := map_mx (fun p => (rmodp p f)`_l) M.
  Definition constants n (r : 'cV[R]_n) := map_mx polyC r.

  (* The error D of a product or an identity, and the two kinds of round, with challenges from R. *)
  Variables (m n : nat) (D : 'M[{poly R}]_(m, n)).

  Definition nonzero := remainders D != 0.
  Definition vanishes r := remainders (D *m constants r) == 0.
  Definition vanishes_two_sided u r := remainders ((constants u)^T *m (D *m constants r)) == 0.
End Planes.

Module Claim.

(* A non-zero error is non-zero in one of deg f planes, and a round acts on each plane by itself. *)

Definition nonzero_plane := forall (R : comRingType) (f : {poly R}) m n (D : 'M_(m, n)),
  nonzero f D -> exists2 l, plane f l D != 0 & f != 0 -> (l < (size f).-1)%N.

Definition planes_commute := forall (R : comRingType) (f : {poly R}) m n (D : 'M_(m, n)) l u r,
  divisor f ->
  plane f l (D *m constants r) = plane f l D *m r /\
  plane f l ((constants u)^T *m (D *m constants r)) = u^T *m (plane f l D *m r).

Definition polynomial_completeness := forall (R : comRingType) (f : {poly R}) m n (D : 'M_(m, n)) u r,
  divisor f -> ~~ nonzero f D -> vanishes f D r && vanishes_two_sided f D u r.

(* Whatever a wrong product of polynomials passes, one wrong product over R passes too.  So it has every upper
   bound of Statements.v on wrong products, of which the next claim gives two. *)

Definition polynomial_is_input := forall (R : comRingType) (f : {poly R}) m n (D : 'M_(m, n)),
  divisor f -> nonzero f D ->
  exists E : 'M_(m, n), let X := Input E 1%:M 0 in
  [/\ wrong X, forall r, vanishes f D r -> passes X r
    & forall u r, vanishes_two_sided f D u r -> passes_two_sided X u r].

Definition polynomial_soundness := forall (R : comRingType) (f : {poly R}) m n (D : 'M_(m, n)) (S : finType) e,
  divisor f -> separated e -> nonzero f D ->
  Pr (fun t : draws n S => vanishes f D (vector e t)) <= 1 / #|S|%:R /\
  Pr (fun t => vanishes_two_sided f D (vector e t.1) (vector e t.2)) <= 1 - (1 - 1 / #|S|%:R) ^+ 2.

(* Evaluating at points of R would not do: x^2 - x is not zero, but vanishes on all of GF(2). *)

Definition evaluation_fails := let p : {poly 'F_2} := 'X^2 - 'X in p != 0 /\ forall a, p.[a] = 0.

(* Challenges from all of a finite field, such as GF(2^k), from the right or from the left. *)

Definition whole_field_soundness := forall (F : finFieldType) m n (D : 'M[F]_(m, n)), D != 0 ->
  Pr (fun t => D *m vector whole t == 0) <= 1 / #|F|%:R /\ Pr (fun t => (vector whole t)^T *m D == 0) <= 1 / #|F|%:R.

End Claim.
