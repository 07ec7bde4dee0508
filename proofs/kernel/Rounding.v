(** Mixed-integer rounding: what a column with some room counts for in a cut on a set's amount. *)
From Fvrptw Require Export Basics.

(** Each whole [unit] of [x] counts as [last], and the remainder as no more than that. *)
Definition flattened (unit last x : Z) : Z := last * (x / unit) + Z.min (x mod unit) last.

Section Flattened.
  Variables (unit last : Z).
  Hypothesis within : 0 < last <= unit.

  Lemma flattened_least x q : flattened unit last x <= last * q + Z.max 0 (x - unit * q).
  Proof.
    unfold flattened. pose proof (Z.div_mod x unit ltac:(lia)) as E.
    pose proof (Z.mod_pos_bound x unit ltac:(lia)). revert E. generalize (x / unit). intros p E.
    destruct (Z.lt_ge_cases p q).
    - assert (0 <= last * (q - p - 1)) by (apply Z.mul_nonneg_nonneg; lia). lia.
    - assert (0 <= (unit - last) * (p - q)) by (apply Z.mul_nonneg_nonneg; lia). lia.
  Qed.

  Lemma flattened_attained x : exists q, flattened unit last x = last * q + Z.max 0 (x - unit * q).
  Proof.
    unfold flattened. pose proof (Z.div_mod x unit ltac:(lia)).
    pose proof (Z.mod_pos_bound x unit ltac:(lia)).
    destruct (Z.lt_ge_cases (x mod unit) last); [exists (x / unit) | exists (x / unit + 1)]; lia.
  Qed.

  Lemma flattened_mono x y : x <= y -> flattened unit last x <= flattened unit last y.
  Proof. destruct (flattened_attained y) as [q ->]. pose proof (flattened_least x q). lia. Qed.

  Lemma flattened_add x y :
    flattened unit last (x + y) <= flattened unit last x + flattened unit last y.
  Proof.
    destruct (flattened_attained x) as [p ->], (flattened_attained y) as [q ->].
    pose proof (flattened_least (x + y) (p + q)). lia.
  Qed.
End Flattened.

(** What [x] of an amount of [all] counts for. A whole [unit] counts [steps]. *)
Definition rounded (unit steps all x : Z) : Z :=
  let last := (all - 1) mod unit + 1 in divide_up (steps * flattened unit last x) last.

Section Rounded.
  Variables (unit steps all : Z).
  Hypotheses (has_unit : 1 <= unit) (has_steps : 1 <= steps).
  Let last := (all - 1) mod unit + 1.

  Lemma last_within : 0 < last <= unit.
  Proof. pose proof (Z.mod_pos_bound (all - 1) unit). unfold last. lia. Qed.

  Lemma rounded_covers x : steps * flattened unit last x <= rounded unit steps all x * last.
  Proof. apply (round_up_bounds last), last_within. Qed.

  Lemma rounded_zero : rounded unit steps all 0 = 0.
  Proof.
    pose proof last_within. unfold rounded, flattened, divide_up. fold last.
    rewrite Z.div_0_l, Z.mod_0_l, Z.min_l by lia. apply Z.div_small. lia.
  Qed.

  Lemma rounded_mono x y : x <= y -> rounded unit steps all x <= rounded unit steps all y.
  Proof.
    intros H. apply divide_up_least; [apply last_within |].
    etransitivity; [| apply rounded_covers].
    apply Z.mul_le_mono_nonneg_l; [lia |]. now apply flattened_mono; [apply last_within |].
  Qed.

  Lemma rounded_add x y :
    rounded unit steps all (x + y) <= rounded unit steps all x + rounded unit steps all y.
  Proof.
    apply divide_up_least; [apply last_within |].
    pose proof (rounded_covers x). pose proof (rounded_covers y). fold last.
    pose proof (Z.mul_le_mono_nonneg_l _ _ steps ltac:(lia) (flattened_add _ _ last_within x y)).
    lia.
  Qed.

  Lemma rounded_sum {A} (f : A -> Z) l :
    rounded unit steps all (sum f l) <= sum (fun x => rounded unit steps all (f x)) l.
  Proof. induction l; cbn [sum]; [now rewrite rounded_zero | rewrite rounded_add; lia]. Qed.
End Rounded.
