(** Branches: every plan of a node belongs to one of its two children. *)
From Fvrptw Require Export Node.

Inductive branch :=
| OnCount (row most : Z)
| OnArc (tail head : Z)
| OnEdge (a b : Z)
| OnPair (a b : Z)
| OnKind (site of_kind : Z).

Section Branch.
  Variables (S : setting) (bound : Z).

  (** As a table, so that a look-up doesn't go through every branch above. *)
  Definition changed (row value : Z) (limits : Z -> Z) : memo Z :=
    remember (kinds S + 1) (fun x => if x =? row then value else limits x).

  Definition child_ranges (b : branch) (second : bool) (r : ranges) : ranges :=
    match b, second with
    | OnCount row m, false =>
        let most := changed row (Z.min m (most_in r row)) (most_in r) in
        {| fewest_in := fewest_in r; most_in := get most |}
    | OnCount row m, true =>
        let fewest := changed row (Z.max (m + 1) (fewest_in r row)) (fewest_in r) in
        {| fewest_in := get fewest; most_in := most_in r |}
    | _, _ => r
    end.

  Definition loses_arc (b : branch) (second : bool) (k i j : Z) : bool :=
    match b, second with
    | OnCount row m, false => (m <=? 0) && counts S row k
    | OnArc a b, false => (i =? a) && (j =? b)
    | OnArc a b, true =>
        (i =? a) && negb (j =? b) && is_inner S a || (j =? b) && negb (i =? a) && is_inner S b
    | OnEdge a b, false => (i =? a) && (j =? b) || (i =? b) && (j =? a)
    | OnKind s t, _ => ((i =? s) || (j =? s)) && xorb second (k =? t)
    | _, _ => false
    end.

  Definition loses_column (b : branch) (second : bool) (c : column) : bool :=
    match b with
    | OnPair a b => (if second then xorb else andb) (mem a (stops c)) (mem b (stops c))
    | OnKind s t => mem s (stops c) && xorb second (kind c =? t)
    | _ => false
    end.

  Definition may_be_above (b : branch) : bool :=
    match b with
    | OnEdge a b => is_inner S a && is_inner S b
    | OnKind s _ => is_inner S s
    | OnPair _ _ => false
    | _ => true
    end.

  (** A listed column stands for no particular arcs. *)
  Definition may_be_below (b : branch) : bool :=
    match b with OnArc _ _ | OnEdge _ _ => false | _ => true end.

  Definition child (b : branch) (second : bool) (n : node) : node :=
    let heads := nodes S in
    without S (fun k i => bits_of (loses_arc b second k i) heads)
      {| counted := child_ranges b second (counted n); arc_rows := arc_rows n; latest := latest n;
         required := match b, second with
                     | OnEdge a b, true =>
                         if existsb (fun e => (fst e =? a) && (snd e =? b)) (required n)
                         then required n else (a, b) :: (b, a) :: required n
                     | _, _ => required n
                     end |}.

  Lemma count_splits row m r plan : Improves S bound r plan ->
    Improves S bound
      (child_ranges (OnCount row m) (m <? how_many (fun c => counts S row (kind c)) plan) r) plan.
  Proof.
    intros [[? ? ? Hranges] ?]. split; [split |]; auto. intros x Hx%Hranges.
    destruct (m <? _) eqn:?; simpl; unfold changed; rewrite get_remember; cases; subst; lia.
  Qed.

  Lemma some_or_none (test : column -> bool) plan :
    (exists c, In c plan /\ test c = true) \/ forall c, In c plan -> test c = false.
  Proof.
    destruct (existsb test plan) eqn:E; [left; now apply existsb_exists | right].
    intros c Hc. apply not_true_is_false. intros F.
    apply (eq_true_false_abs _ (proj2 (existsb_exists _ _) (ex_intro _ c (conj Hc F))) E).
  Qed.

  Theorem splits_below b r plan : Improves S bound r plan -> exists second,
    Improves S bound (child_ranges b second r) plan /\
    forall c, In c plan -> loses_column b second c = false.
  Proof.
    intros H. pose proof (fun x y i => one_column S r plan x y i (proj1 H)) as Hone.
    destruct b as [row m | | | a b | s t];
      [eexists; now split; [apply count_splits |] | now exists false .. | |].
    - destruct (some_or_none (loses_column (OnPair a b) false) plan) as [(x & Hx & E) | ?];
        [| now exists false].
      exists true. split; [assumption |]. intros c Hc. simpl in *.
      apply andb_true_iff in E as [Ea Eb].
      destruct (mem a (stops c)) eqn:Fa, (mem b (stops c)) eqn:Fb; try reflexivity;
        [rewrite (Hone c x a) in Fb | rewrite (Hone c x b) in Fa]; try apply mem_spec; congruence.
    - destruct (some_or_none (loses_column (OnKind s t) false) plan) as [(x & Hx & E) | ?];
        [| now exists false].
      exists true. split; [assumption |]. intros c Hc. cbn [loses_column] in *.
      apply andb_true_iff in E as [Es Et].
      destruct (mem s (stops c)) eqn:F; [| reflexivity].
      rewrite (Hone c x s) by (try apply mem_spec; assumption). now destruct (kind x =? t).
  Qed.

  Variables (n : node) (plan : list column).
  Hypothesis belongs : Belongs S bound n plan.

  Let Uses c i j := In (i, j) (legs (path_of S c)).

  Lemma child_belongs b second : Improves S bound (child_ranges b second (counted n)) plan ->
    (forall c i j, In c plan -> Uses c i j -> loses_arc b second (kind c) i j = false) ->
    (forall x y, b = OnEdge x y -> second = true -> 0 < x < home S /\ 0 < y < home S /\
       forall c, In c plan -> In x (stops c) \/ In y (stops c) -> Drives S c x y) ->
    Belongs S bound (child b second n) plan.
  Proof.
    intros ? Harcs Hedge. apply without_belongs.
    - destruct belongs as [_ ? Hold ?]. split; auto. simpl.
      destruct b as [| | x y | |], second; auto. destruct (existsb _ _); auto.
      destruct (Hedge x y) as (? & ? & Hdrives); auto. unfold Drives in *.
      intros i j [[= <- <-] | [[= <- <-] | ?]]; auto; do 2 (split; [assumption |]); intros c Hc Hin;
        destruct (Hdrives c Hc); auto.
    - intros c i j Hc Hleg. apply not_true_is_false. intros E%bits_of_only. now rewrite Harcs in E.
  Qed.

  Lemma arc_is_used i j :
    (exists c, In c plan /\ Uses c i j) \/ forall c, In c plan -> ~ Uses c i j.
  Proof.
    destruct (some_or_none
      (fun c => existsb (fun e => (fst e =? i) && (snd e =? j)) (legs (path_of S c))) plan)
      as [(c & ? & ([x y] & ? & E)%existsb_exists) | H].
    - left. exists c. simpl in E. tests. now subst.
    - right. intros c Hc%H Hleg. apply not_true_iff_false in Hc. apply Hc, existsb_exists.
      exists (i, j). simpl. now rewrite !Z.eqb_refl.
  Qed.

  Lemma one_path x y i : In x plan -> In y plan -> 0 < i < home S ->
    In i (path_of S x) -> In i (path_of S y) -> x = y.
  Proof.
    intros. apply (one_column S (counted n) plan x y i); auto using (on_path S). apply belongs.
  Qed.

  Lemma splits_on_arc a b : exists second, Belongs S bound (child (OnArc a b) second n) plan.
  Proof.
    destruct (arc_is_used a b) as [(x & Hx & Hab) | Hnone]; [exists true | exists false];
      (apply child_belongs; [apply belongs | | easy]); intros c i j Hc Hleg;
        apply not_true_is_false; simpl.
    - destruct (legs_ends _ _ _ Hab), (legs_ends _ _ _ Hleg).
      destruct (driven_walk _ _ _ (belongs_driven _ _ _ _ belongs x Hx))
        as [t distinct%walk_distinct].
      intros [[E Hinner%is_inner_spec]%andb_true_iff |
        [E Hinner%is_inner_spec]%andb_true_iff]%orb_true_iff;
        tests; subst; assert (c = x) as -> by eauto using one_path;
          eauto using one_way_out, one_way_in.
    - intros E. tests. subst. now apply (Hnone c).
  Qed.

  Lemma splits_on_edge a b : 0 < a < home S -> 0 < b < home S ->
    exists second, Belongs S bound (child (OnEdge a b) second n) plan.
  Proof.
    intros Ha Hb.
    assert ((exists x, In x plan /\ Drives S x a b) \/ forall c, In c plan -> ~ Drives S c a b)
      as [(x & Hx & Hab) | Hnone].
    { unfold Drives.
      destruct (arc_is_used a b) as [(? & ? & ?) | F], (arc_is_used b a) as [(? & ? & ?) | G];
        eauto.
      right. intros c Hc [? | ?]; [eapply F | eapply G]; eassumption. }
    - exists true. apply child_belongs; [apply belongs | easy |]. intros ? ? [= <- <-] _.
      do 2 (split; [assumption |]). intros c Hc Hin. replace c with x; [assumption |].
      assert (In a (path_of S x) /\ In b (path_of S x)) as [? ?]
        by (destruct Hab as [?%legs_ends | ?%legs_ends]; tauto).
      destruct Hin; [apply (one_path x c a) | apply (one_path x c b)]; auto; right;
        auto with datatypes.
    - exists false. apply child_belongs; [apply belongs | | easy]. intros c i j Hc Hleg.
      apply not_true_is_false.
      intros [E | E]%orb_true_iff; tests; subst; apply (Hnone c Hc); [left | right]; assumption.
  Qed.

  Theorem splits_above b :
    may_be_above b = true -> exists second, Belongs S bound (child b second n) plan.
  Proof.
    pose proof (belongs_improves _ _ _ _ belongs) as H.
    destruct b as [row m | a b | a b | | s t]; simpl.
    - intros _. eexists. apply child_belongs; [now apply count_splits | | easy]. intros c i j Hc _.
      destruct (m <? _) eqn:E; [reflexivity |]. apply not_true_is_false. intros [? F]%andb_true_iff.
      tests.
      pose proof (sum_member (fun c => if counts S row (kind c) then 1 else 0) plan c) as G.
      cbv beta in G.
      rewrite F in G. specialize (G ltac:(intros; cases; lia) Hc). unfold how_many in E. lia.
    - auto using splits_on_arc.
    - intros [?%is_inner_spec ?%is_inner_spec]%andb_true_iff. now apply splits_on_edge.
    - easy.
    - intros Hs%is_inner_spec. destruct (splits_below (OnKind s t) _ _ H) as (second & ? & Hkept).
      exists second. apply child_belongs; [assumption | | easy].
      intros c i j Hc%(fun h => conj h (Hkept c h)) [Hi Hj]%legs_ends.
      destruct Hc as [_ Hc]. cbn [loses_arc loses_column] in *.
      destruct (xorb _ _); [| apply andb_false_r].
      rewrite andb_true_r in *. apply not_true_is_false.
      rewrite <- not_true_iff_false, mem_spec in Hc.
      intros [? | ?]%orb_true_iff; tests; subst; auto using (on_path S).
  Qed.
End Branch.
