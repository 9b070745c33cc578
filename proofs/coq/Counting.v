(* Facts about Pr that mention no matrix, and independent rounds. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Inequalities.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section OneSpace.
  Variable T : finType.
  Implicit Types P Q : T -> bool.

  Lemma Pr_ge0 P : 0 <= Pr P.
  Proof. by rewrite divr_ge0 ?ler0n. Qed.

  Lemma eq_Pr P Q : P =1 Q -> Pr P = Pr Q.
  Proof. by move=> PQ; congr (_%:R / _); apply: eq_card => t; rewrite !inE. Qed.

  Lemma le_Pr P Q : (forall t, P t -> Q t) -> Pr P <= Pr Q.
  Proof.
  move=> PQ; rewrite le_mul_both ?invr_ge0 ?ler0n // ler_nat subset_leq_card //.
  by apply/subsetP => t; rewrite !inE => /PQ.
  Qed.

  Lemma Pr_sum P : Pr P = (\sum_t (P t)%:R) / #|T|%:R.
  Proof.
  rewrite /Pr -sum1dep_card big_mkcond natr_sum /=.
  by congr (_ / _); apply: eq_bigr => t _; case: (P t).
  Qed.

  Lemma Pr_le1 P : Pr P <= 1.
  Proof.
  rewrite /Pr; have [->|T_gt0] := posnP #|T|; first by rewrite invr0 mulr0.
  by rewrite quotient_le ?ltr0n // mul1r ler_nat max_card.
  Qed.

  Lemma Pr_certain P (t0 : T) : (forall t, P t) -> Pr P = 1.
  Proof.
  move=> allP; rewrite /Pr (@eq_card _ _ T) => [|t]; last by rewrite !inE allP.
  by rewrite divff // pnatr_eq0 -lt0n; apply/card_gt0P; exists t0.
  Qed.

  Lemma Pr_never P : (forall t, P t = false) -> Pr P = 0.
  Proof. by move=> never; rewrite Pr_sum big1 ?mul0r // => t _; rewrite never. Qed.

  Lemma Pr_not P : (0 < #|T|)%N -> Pr (fun t => ~~ P t) = 1 - Pr P.
  Proof.
  move=> /card_gt0P[t0 _]; rewrite -(@Pr_certain predT t0) // !Pr_sum -mulrBl -sumrB.
  by congr (_ / _); apply: eq_bigr => t _; case: (P t); rewrite ?subrr ?subr0.
  Qed.

  Lemma Pr_union P Q Q' : (forall t, P t -> Q t || Q' t) -> Pr P <= Pr Q + Pr Q'.
  Proof.
  move=> covered; rewrite !Pr_sum -mulrDl le_mul_both ?invr_ge0 ?ler0n // -big_split /=.
  by apply: ler_sum => t _; rewrite -natrD ler_nat; case: (P t) (Q t) (Q' t) (covered t) => [] [] [] // /(_ isT).
  Qed.

  Lemma Pr_empty P : #|T| = 0%N -> Pr P = 0.
  Proof. by rewrite /Pr => ->; rewrite invr0 mulr0. Qed.

  (* If T holds #|K| disjoint copies of an event, the event has probability at most 1/#|K|. *)
  Lemma Pr_copies (K : finType) P (copy : K -> T -> T) :
    (0 < #|K|)%N -> (forall x y t t', P t -> P t' -> copy x t = copy y t' -> x = y /\ t = t') ->
    Pr P <= #|K|%:R^-1.
  Proof.
  move=> K_gt0 disjoint; have [/Pr_empty->|T_gt0] := posnP #|T|; first by rewrite invr_ge0 ler0n.
  rewrite quotient_le ?ltr0n // le_quotient ?ltr0n // -natrM ler_nat -[#|K|]cardsT -cardsX.
  apply: (@leq_card_in _ _ (fun c => copy c.1 c.2)) => -[x t] [y t']; rewrite !inE /= => Pt Pt'.
  by case/disjoint => // -> ->.
  Qed.
End OneSpace.

(* A list of n+1 draws is a list of n draws, and one more to put first. *)
Lemma Pr_cons (T : finType) n (P : n.+1.-tuple T -> bool) :
  Pr P = Pr (fun c : n.-tuple T * T => P [tuple of c.2 :: c.1]).
Proof.
rewrite !Pr_sum card_prod !card_tuple expnSr (reindex (fun c : n.-tuple T * T => [tuple of c.2 :: c.1])) //.
exists (fun t : n.+1.-tuple T => ([tuple of behead t], thead t)) => [[t x] _|t _]; last by rewrite [RHS]tuple_eta.
by congr pair; apply: val_inj.
Qed.

Lemma Pr_independent (T : finType) n (P : 'I_n -> T -> bool) :
  Pr (fun t : draws n T => [forall i, P i (t i)]) = \prod_i Pr (P i).
Proof.
rewrite (eq_bigr _ (fun i _ => Pr_sum (P i))) prodf_div bigA_distr_bigA Pr_sum /=.
rewrite prodr_const card_ffun natrX; congr (_ / _); apply: eq_bigr => t _.
have [/forallP all_hold|/forallPn[i /negbTE fails]] := boolP [forall i, P i (t i)].
  by rewrite big1 // => i _; rewrite all_hold.
by rewrite (bigD1 i) //= fails mul0r.
Qed.

(* An event that fixes some k draws once the others are known has probability at most #|S|^-k. *)
Lemma Pr_determined (S : finType) n k (place : 'I_k -> 'I_n) (P : draws n S -> bool) :
  injective place ->
  (forall t t' : draws n S, P t -> P t' -> (forall j, j \notin codom place -> t j = t' j) -> t = t') ->
  Pr P <= #|S|%:R ^- k.
Proof.
move=> place_inj determined.
case: (pickP (@predT (draws n S))) => [t0 _|/eq_card0/Pr_empty->]; last first.
  by rewrite invr_ge0 exprn_ge0 ?ler0n.
pose copy (x : draws k S) (t : draws n S) := [ffun j => if [pick i | place i == j] is Some i then x i else t j].
rewrite -natrX -[k in (_ ^ k)%N]card_ord -card_ffun; apply: (Pr_copies (copy := copy)).
  by apply/card_gt0P; exists [ffun i => t0 (place i)].
move=> x y t t' Pt Pt' /ffunP same; split.
  apply/ffunP => i; have := same (place i); rewrite !ffunE.
  by case: pickP => [i' /eqP/place_inj-> //|/(_ i)]; rewrite eqxx.
apply: determined => // j; have := same j; rewrite !ffunE.
by case: pickP => // i /eqP<-; rewrite codom_f.
Qed.

(* The case of one draw, in place j. *)
Lemma Pr_one_place (S : finType) n (j : 'I_n) (P : draws n S -> bool) :
  (forall t t' : draws n S, P t -> P t' -> (forall l, l != j -> t l = t' l) -> t j = t' j) -> Pr P <= 1 / #|S|%:R.
Proof.
move=> determined; rewrite div1r -[_%:R]expr1.
apply: (Pr_determined (place := fun _ => j)) => [x y _|t t' Pt Pt' agree]; first by rewrite !ord1.
have {}agree l : l != j -> t l = t' l by move=> lj; apply: agree; apply: contra lj => /codomP[_ ->].
by apply/ffunP => l; have [->|/agree //] := eqVneq l j; apply: determined.
Qed.

Lemma Pr_average (T U : finType) (P : T * U -> bool) : Pr P = (\sum_u Pr (fun t => P (t, u))) / #|U|%:R.
Proof.
rewrite (eq_bigr _ (fun u _ => Pr_sum _)) -mulr_suml exchange_big pair_bigA Pr_sum /=.
by rewrite card_prod natrM invfM mulrA; congr (_ / _ / _); apply: eq_bigr => -[].
Qed.

(* Either the second draw is bad, or it is good and the first is unlucky. *)
Lemma Pr_pair_sharp (T U : finType) (P : T * U -> bool) (bad : U -> bool) b :
  0 <= b -> (forall u, ~~ bad u -> Pr (fun t => P (t, u)) <= b) -> Pr P <= Pr bad * (1 - b) + b.
Proof.
move=> b_ge0 good; have [U0|U_gt0] := posnP #|U|.
  by rewrite !Pr_empty ?mul0r ?add0r // card_prod U0 muln0.
rewrite Pr_average quotient_le ?ltr0n // mulrDl mulrAC (Pr_sum bad) divfK ?pnatr_eq0 -?lt0n //.
rewrite mulr_natr -sumr_const mulr_suml -big_split /=; apply: ler_sum => u _.
by have [_|/good] := boolP (bad u); rewrite ?mul0r ?add0r // mul1r subrK Pr_le1.
Qed.

Lemma Pr_pair (T U : finType) (P : T * U -> bool) (bad : U -> bool) b :
  0 <= b -> (forall u, ~~ bad u -> Pr (fun t => P (t, u)) <= b) -> Pr P <= Pr bad + b.
Proof.
move=> b_ge0 /(Pr_pair_sharp b_ge0)/le_trans; apply; apply: le_add_both.
by rewrite -subr_ge0 mulrBr mulr1 opprB addrC subrK mulr_ge0 ?Pr_ge0.
Qed.

Theorem rounds_exact : Claim.rounds_exact.
Proof. by move=> T round k; rewrite (Pr_independent (fun _ => round)) prodr_const card_ord. Qed.

Theorem rounds_bound : Claim.rounds_bound.
Proof.
move=> T round k bound le_bound; rewrite rounds_exact le_power_both ?Pr_ge0 //.
exact: le_trans (Pr_ge0 _) le_bound.
Qed.
