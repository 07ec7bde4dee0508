(** One step's duals: the reduced cost of a column, and the slack, which is the most that the
    reduced costs of a plan below the bound can add up to. *)
From Fvrptw Require Export Plans Remainders SetCuts.

(** Summed over a plan, floor(a column's numerators / denominator) is at most that of all. *)
Record rank_one := { numerators : list (Z * Z); denominator : Z; charge : Z }.

(** The set is in bits. A column that meets it is paid the dual, times the weight of its kind. *)
Record set_cut := { cut_sites : Z; cut_dual : Z; cut_counting : counting }.

Record duals := {
  scale : Z;
  row_duals : list Z;
  site_duals : list Z;               (* From site 0, whose dual doesn't count. *)
  rank_ones : list rank_one;
  set_duals : list set_cut;
  edge_duals : list (Z * Z * Z) }.   (* Required edges: the ends, and what driving it pays. *)

Record prices := {
  rank : tolls;
  site_dual : memo Z;
  route_dual : memo Z;                    (* By kind: what the rows pay each of its columns. *)
  site_entries : memo (list remainder);
  payers : memo (list (Z * Z));           (* By kind: each set's number, and what it pays. *)
  site_sets : memo Z }.                   (* As bits: the sets that have the site. *)

Fixpoint numbered {A} (from : Z) (l : list A) : list (Z * A) :=
  match l with [] => [] | x :: later => (from, x) :: numbered (from + 1) later end.

Definition all_entries (d : duals) : list (Z * remainder) :=
  flat_map (fun '(c, r) => map (fun '(i, n) => (i, Build_remainder c n (charge r) (denominator r)))
                               (numerators r))
           (numbered 0 (rank_ones d)).

Section Prices.
  Variable S : setting.

  Definition is_inner (i : Z) := (0 <? i) && (i <? home S).

  Definition prices_of (d : duals) : prices :=
    let count := sum (fun _ => 1) (rank_ones d) in
    let cut_at := remember count (element (Build_rank_one [] 1 0) (rank_ones d)) in
    let entries := all_entries d in
    let sets := numbered 0 (set_duals d) in
    let sets_at := remember (home S) (fun i =>
      if is_inner i
      then fold_left (fun bits '(k, x) =>
             if Z.testbit (cut_sites x) i then Z.lor bits (Z.shiftl 1 k) else bits) sets 0
      else 0) in
    let weighted := map (fun '(k, x) =>
      (k, cut_dual x, weights S (fun i => Z.testbit (get sets_at i) k) (cut_counting x))) sets in {|
    rank := {| cuts := count; dual_of := fun c => charge (get cut_at c);
               denominator_of := fun c => denominator (get cut_at c) |};
    site_dual := remember (home S) (element 0 (site_duals d));
    route_dual := remember (kinds S) (fun k =>
      sum (fun row => if counts S row k then element 0 (row_duals d) row else 0) (rows S));
    site_entries := remember (home S) (fun i =>
      if is_inner i then map snd (filter (fun x => fst x =? i) entries) else []);
    payers := remember (kinds S) (fun of_kind =>
      map (fun '(k, dual, by_kind) => (k, dual * get by_kind of_kind)) weighted);
    site_sets := sets_at |}.

  Variable d : duals.
  Variable P : prices.

  Definition in_set (k i : Z) := Z.testbit (get (site_sets P) i) k.
  Definition entries_of (sites : list Z) := flat_map (get (site_entries P)) sites.

  Definition are_fine : bool :=
    (1 <=? scale d) &&
    all_below (cuts (rank P))
      (fun c => (0 <=? dual_of (rank P) c) && (0 <? denominator_of (rank P) c)) &&
    forallb (is_proper (rank P)) (entries_of (inner S)) &&
    forallb (fun '(k, x) => (0 <=? cut_dual x) && is_cut S (in_set k) (cut_counting x))
            (numbered 0 (set_duals d)) &&
    forallb (fun '(a, _, dual) => is_inner a && (0 <=? dual)) (edge_duals d).

  (** A column that has one end of a required edge drives it. *)
  Definition edges_pay (sites : list Z) :=
    sum (fun '(a, _, dual) => if mem a sites then dual else 0) (edge_duals d).

  Definition sets_pay (c : column) :=
    sum (fun x => if meets (in_set (fst x)) c then snd x else 0) (get (payers P) (kind c)).

  Definition reduced_cost (c : column) : Z :=
    scale d * spent c - get (route_dual P) (kind c) - sum (get (site_dual P)) (stops c)
    + charges (rank P) (entries_of (stops c)) - sets_pay c - edges_pay (stops c).

  Definition slack (r : ranges) (bound : Z) : Z :=
    let sites := inner S in
    scale d * (bound - 1)
    - sum (fun row => let dual := element 0 (row_duals d) row in
                      dual * if 0 <? dual then fewest_in r row else most_in r row) (rows S)
    - sum (get (site_dual P)) sites + charges (rank P) (entries_of sites)
    - sum (fun '(k, x) => cut_dual x * least_weight S (in_set k) (cut_counting x))
          (numbered 0 (set_duals d))
    - sum snd (edge_duals d).

  Hypothesis sensible : Sensible S.
  Hypothesis made : P = prices_of d.
  Hypothesis fine : are_fine = true.

  Lemma is_inner_spec i : is_inner i = true <-> 0 < i < home S.
  Proof. unfold is_inner. now rewrite andb_true_iff, !Z.ltb_lt. Qed.

  Lemma outer_site i : ~ 0 < i < home S -> get (site_entries P) i = [] /\ get (site_sets P) i = 0.
  Proof.
    rewrite <- is_inner_spec, made. simpl. rewrite !get_remember. now destruct (is_inner i).
  Qed.

  Lemma fine_tolls c :
    0 <= c < cuts (rank P) -> 0 <= dual_of (rank P) c /\ 0 < denominator_of (rank P) c.
  Proof.
    intros Hc. unfold are_fine in fine. rewrite !andb_true_iff in fine.
    destruct fine as ((((_ & H) & _) & _) & _).
    apply all_below_spec with (i := c) in H; [now tests | assumption].
  Qed.

  Lemma fine_entries i : Proper (rank P) (get (site_entries P) i).
  Proof.
    assert (0 < i < home S \/ ~ 0 < i < home S) as [Hi | [-> _]%outer_site] by lia; [| constructor].
    unfold are_fine in fine. rewrite !andb_true_iff in fine. destruct fine as (((_ & H) & _) & _).
    rewrite forallb_forall in H. apply Forall_forall. intros x Hx. apply H, in_flat_map.
    exists i. now rewrite in_inner.
  Qed.

  Lemma payers_of of_kind : get (payers P) of_kind =
    map (fun '(k, x) => (k, cut_dual x * get (weights S (in_set k) (cut_counting x)) of_kind))
        (numbered 0 (set_duals d)).
  Proof.
    unfold in_set. rewrite made. cbn [prices_of payers site_sets]. rewrite get_remember, map_map.
    apply map_ext. now intros [k x].
  Qed.

  Lemma fine_sets k x : In (k, x) (numbered 0 (set_duals d)) ->
    0 <= cut_dual x /\ is_cut S (in_set k) (cut_counting x) = true.
  Proof.
    unfold are_fine in fine. rewrite !andb_true_iff, !forallb_forall in fine.
    destruct fine as ((_ & Hsets) & _). intros H%Hsets. now tests.
  Qed.

  Lemma fine_payments : 1 <= scale d /\ (forall k x, In x (get (payers P) k) -> 0 <= snd x) /\
    forall a b dual, In (a, b, dual) (edge_duals d) -> 0 < a < home S /\ 0 <= dual.
  Proof.
    pose proof fine_sets as Hsets.
    unfold are_fine in fine. rewrite !andb_true_iff, !forallb_forall in fine.
    destruct fine as ((((? & _) & _) & _) & Hedges). split; [now tests |]. split.
    - intros of_kind y. rewrite payers_of. intros ([k x] & <- & []%Hsets)%in_map_iff.
      apply Z.mul_nonneg_nonneg; auto using weights_nonneg.
    - intros a b dual G%Hedges. unfold is_inner in G. tests. lia.
  Qed.

  Lemma charges_permutation a b :
    Permutation a b -> charges (rank P) (entries_of a) = charges (rank P) (entries_of b).
  Proof.
    intros H. apply sum_ext. intros c _. do 2 f_equal. unfold entries_of.
    induction H; simpl; rewrite ?total_app; lia.
  Qed.

  (** A sum of floors is at most the floor of the sum. *)
  Lemma charges_split (plan : list column) :
    sum (fun c => charges (rank P) (entries_of (stops c))) plan <=
    charges (rank P) (entries_of (flat_map stops plan)).
  Proof.
    unfold charges. rewrite sum_swap. apply sum_le. intros k [? Hpositive]%in_below%fine_tolls.
    rewrite sum_scale. apply Z.mul_le_mono_nonneg_l, Z.div_le_lower_bound; auto.
    induction plan as [| c plan IH]; simpl; [lia |]. unfold entries_of in *.
    rewrite flat_map_app, total_app.
    pose proof (Z.mul_div_le (total k (flat_map (get (site_entries P)) (stops c))) _ Hpositive).
    lia.
  Qed.

  Lemma weighted_count (test : column -> bool) dual plan :
    sum (fun c => if test c then dual else 0) plan = dual * how_many test plan.
  Proof. unfold how_many. rewrite <- sum_scale. apply sum_ext. intros. cases; lia. Qed.

  Theorem within_slack r bound plan : Partition S r plan -> sum spent plan < bound ->
    sum reduced_cost plan <= slack r bound.
  Proof.
    intros H Hbound. destruct fine_payments as (Hscale & _ & Hedges).
    unfold reduced_cost, slack.
    rewrite !sum_sub, sum_add, !sum_sub, sum_scale, (partition_sum S r) by assumption.
    repeat apply Z.sub_le_mono; [apply Z.add_le_mono; [repeat apply Z.sub_le_mono |] | |].
    - apply Z.mul_le_mono_nonneg_l; lia.
    - rewrite made. simpl.
      rewrite (sum_ext _ _ plan (fun c _ => get_remember _ _ (kind c))), sum_swap.
      apply sum_le. intros row Hrow%(partition_ranges _ _ _ H).
      rewrite (weighted_count (fun c => counts S row (kind c))). cases; nia.
    - reflexivity.
    - rewrite <- (charges_permutation _ _ (partition_sites _ _ _ H)). apply charges_split.
    - unfold sets_pay. erewrite (sum_ext _ _ plan) by (intros; rewrite payers_of; apply sum_map).
      cbv beta. rewrite sum_swap. apply sum_le. intros [k x] [Hdual Hcut]%fine_sets.
      rewrite (Z.mul_le_mono_nonneg_l _ _ _ Hdual (cut_holds S _ r plan sensible H _ Hcut)).
      rewrite <- sum_scale. apply sum_le. intros c _. cbn [fst snd]. cases; lia.
    - unfold edges_pay. rewrite sum_swap. apply sum_le. intros [[a b] dual] [Ha ?]%Hedges.
      apply in_inner, (Permutation_in _ (Permutation_sym (partition_sites _ _ _ H))), in_flat_map
        in Ha.
      destruct Ha as (c & Hc & Ha%mem_spec).
      eapply Z.le_trans; [| apply sum_member with (x := c)];
        [cbv beta; now rewrite Ha | | assumption].
      intros. cases; lia.
  Qed.

  Lemma existsb_permutation (test : Z -> bool) a b :
    Permutation a b -> existsb test a = existsb test b.
  Proof. induction 1; simpl; try congruence. now destruct (test x), (test y). Qed.

  Lemma mem_permutation i a b : Permutation a b -> mem i a = mem i b.
  Proof. intros H. apply eq_true_iff_eq. now rewrite !mem_spec, H. Qed.

  Lemma reduced_cost_replaced a b : Replaces b a -> reduced_cost a <= reduced_cost b.
  Proof.
    intros (Hkind & H & ?). destruct fine_payments as [? _]. unfold reduced_cost.
    rewrite Hkind, (sum_permutation _ _ _ H), (charges_permutation _ _ H).
    enough (sets_pay a = sets_pay b /\ edges_pay (stops a) = edges_pay (stops b)) by nia.
    unfold sets_pay, meets. rewrite Hkind. split; apply sum_ext.
    - intros. now rewrite (existsb_permutation _ _ _ H).
    - intros [[i j] dual] _. now rewrite (mem_permutation _ _ _ H).
  Qed.

  (** * The same, computed quickly *)

  Fixpoint tally (paying : list (Z * Z)) (sites : list Z) (cost sets : Z) (owed : list remainder) :=
    match sites with
    | [] => cost - sum (fun x => if Z.testbit sets (fst x) then snd x else 0) paying
    | i :: later =>
        let adds := get (site_entries P) i in
        tally paying later (cost - get (site_dual P) i + falls_due adds owed)
              (Z.lor sets (get (site_sets P) i)) (if later then [] else merge adds owed)
    end.

  Definition quick_cost (c : column) : Z :=
    tally (get (payers P) (kind c)) (stops c)
          (scale d * spent c - get (route_dual P) (kind c) - edges_pay (stops c)) 0 [].

  Lemma tally_le paying sites : forall cost sets owed, Proper (rank P) owed ->
    tally paying sites cost sets owed <=
    cost - sum (get (site_dual P)) sites + charges (rank P) (owed ++ entries_of sites)
    - sum (fun x => if Z.testbit sets (fst x) || existsb (in_set (fst x)) sites then snd x
        else 0) paying.
  Proof.
    induction sites as [| i later IH]; intros cost sets owed Howed; cbn [tally].
    - assert (0 <= 0 + charges (rank P) (owed ++ [])).
      { apply (cheaper_cost _ fine_tolls 0 owed); [| assumption]. rewrite app_nil_r.
        now intros more. }
      simpl. rewrite (sum_ext (fun x => if _ || false then _ else _)
        (fun x => if Z.testbit sets (fst x) then snd x else 0));
        [lia | intros; now rewrite orb_false_r].
    - pose proof (fine_entries i) as Hi. pose proof (merge_proper _ _ Hi _ Howed) as Hmerged.
      etransitivity; [apply IH; destruct later; [constructor | assumption] |]. apply Z.sub_le_mono.
      + pose proof (merge_cheaper _ fine_tolls _ Hi owed (entries_of later)) as Hcheaper.
        set (adds := get (site_entries P) i) in *.
        assert (charges (rank P) ((if later then [] else merge adds owed) ++ entries_of later) <=
                charges (rank P) (merge adds owed ++ entries_of later)).
        { apply (charges_mono _ fine_tolls). intros c. rewrite !total_app.
          pose proof (total_nonneg _ c _ Hmerged). destruct later; simpl; lia. }
        assert (charges (rank P) ((adds ++ owed) ++ entries_of later) <=
          charges (rank P) (owed ++ entries_of (i :: later))).
        { apply (charges_mono _ fine_tolls). intros c. simpl. rewrite !total_app. fold adds. lia. }
        cbn [sum]. lia.
      + apply Z.eq_le_incl, sum_ext. intros. now rewrite Z.lor_spec, <- orb_assoc.
  Qed.

  Theorem quick_cost_le c : quick_cost c <= reduced_cost c.
  Proof.
    etransitivity; [apply tally_le; constructor |]. unfold reduced_cost.
    rewrite (sum_ext (fun x => if _ || _ then _ else _)
      (fun x => if existsb (in_set (fst x)) (stops c) then snd x else 0)).
    - unfold sets_pay, meets. simpl. lia.
    - intros. now rewrite Z.bits_0.
  Qed.
End Prices.
